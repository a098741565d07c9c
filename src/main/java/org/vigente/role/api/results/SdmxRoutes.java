package org.vigente.role.api.results;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.sdmx.ArtefactPath;
import org.vigente.formats.write.sdmx.SdmxCsv;
import org.vigente.formats.write.sdmx.SdmxQuery;
import org.vigente.formats.write.sdmx.SdmxXml;
import org.vigente.formats.write.sdmx.StructureQuery;
import org.vigente.messaging.Links;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.http.KnownParameters;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.Times;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/** The queries of SDMX REST 2.2, on a study's released figures. */
@Path(Links.API + "/studies/{study}/sdmx")
public class SdmxRoutes {
    private static final String ARTEFACT = "{context}/{agency}/{dataflow}/{structure}";
    private static final String AS_OF = "asOf";
    private static final String UPDATED_AFTER = "updatedAfter";
    private static final String HISTORY = "includeHistory";
    private static final List<String> OTHER_PARAMETERS = List.of("sort", "reportingYearStartDay");
    private static final List<String> OTHER_RESOURCES = List.of("schema", "availability", "metadata", "registration");

    private final VersionTables tables;
    private final Answers answers;
    private final Clock clock;
    private final VersionLookup versions;
    private final PublicView publicView;

    SdmxRoutes(VersionTables tables, Answers answers, Clock clock, VersionLookup versions, PublicView publicView) {
        this.publicView = publicView;
        this.versions = versions;
        this.tables = tables;
        this.answers = answers;
        this.clock = clock;
    }

    @GET
    @Path("structure/" + ARTEFACT)
    @PermitAll
    @Operation(
            summary = "The released tables' dataflows, structures, concepts or codes, as SDMX-ML 2.1.",
            description = "Any part may be *, and those at the end may be left out.")
    public Response structure(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        return structures(study, new ArtefactPath(List.of(context, agency, dataflow, structure)), uri, headers);
    }

    @GET
    @Path("data/" + ARTEFACT)
    @PermitAll
    @Operation(summary = "A released table as SDMX-CSV or SDMX-ML. It also takes c[COMPONENT].")
    public Response all(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        return some(study, context, agency, dataflow, structure, "*", uri, headers);
    }

    @GET
    @Path("data/" + ARTEFACT + "/{key}")
    @PermitAll
    @Operation(summary = "The series of a released table that match a key. It also takes c[COMPONENT].")
    public Response some(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @PathParam("key") String key,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        return data(study, new ArtefactPath(List.of(context, agency, dataflow, structure, key)), uri, headers);
    }

    /** The standard's paths of other lengths, which OpenAPI has no way to describe. */
    @GET
    @Path("{query: .+}")
    @PermitAll
    @Operation(hidden = true)
    public Response other(
            @PathParam("study") String study,
            @PathParam("query") String query,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        List<String> parts = List.of(query.replaceFirst("/+$", "").split("/", -1));
        List<String> rest = parts.subList(1, parts.size());
        return switch (parts.get(0)) {
            case "structure" -> structures(study, new ArtefactPath(rest), uri, headers);
            case "data" -> data(study, new ArtefactPath(rest), uri, headers);
            default ->
                throw OTHER_RESOURCES.contains(parts.get(0))
                        ? Problem.exception(501, Message.of("sdmx.no-resource", parts.get(0)))
                        : Problem.exception(404, Message.of("api.no-route"));
        };
    }

    private Response structures(String study, ArtefactPath path, UriInfo uri, HttpHeaders headers) {
        MultivaluedMap<String, String> given = uri.getQueryParameters();
        KnownParameters.require(given.keySet(), List.of("references", "detail", AS_OF));
        List<String> references = given.get("references");
        var query = new StructureQuery(
                path, given.getFirst("detail"), references == null ? null : String.join(",", references));
        String type = SdmxFormats.ofStructure(headers.getAcceptableMediaTypes());
        List<ResultTable> visible = visible(path, query.tables());
        VersionRow version = released(study, given);
        return answer(version, type, List.of("structure", path.parts(), new TreeMap<>(given), visible), () -> {
            Map<ResultTable, Iterable<ResultBlock>> blocks = new EnumMap<>(ResultTable.class);
            for (ResultTable table : visible) {
                List<Results.Outline> outlines = outlines(version, table);
                if (path.names() || !outlines.isEmpty()) {
                    blocks.put(table, tables.paged(publicView.requester(), version.resultDigest, table, outlines));
                }
            }
            return query.answer(blocks).map(message -> out -> out.write(message));
        });
    }

    private Response data(String study, ArtefactPath path, UriInfo uri, HttpHeaders headers) {
        MultivaluedMap<String, String> given = uri.getQueryParameters();
        requireImplemented(given);
        List<ResultTable> named = visible(path, path.tablesOfData());
        if (named.size() != 1) {
            throw named.isEmpty()
                    ? Problem.exception(404, Message.of("api.no-dataflow"))
                    : Problem.exception(501, Message.of("sdmx.one-dataflow"));
        }
        ResultTable table = named.get(0);
        String type = SdmxFormats.ofData(headers.getAcceptableMediaTypes());
        var query = new SdmxQuery(table, path.last(), given);
        VersionRow version = released(study, given);
        if (wasReleasedBy(version, given.getFirst(UPDATED_AFTER))) {
            return Response.noContent().build();
        }
        return answer(version, type, List.of("data", table, path.last(), new TreeMap<>(given)), () -> {
            Requester requester = publicView.requester();
            // A condition on a figure must meet only what the caller may see of it.
            Iterable<ResultBlock> shown = TableWriter.through(
                    tables.read(requester, () -> publicView.of(version, table, Map.of())),
                    tables.paged(requester, version.resultDigest, table, outlines(version, table)));
            if (!query.findsAny(shown)) {
                return Optional.empty();
            }
            if (type.equals(Format.SDMX_ML.mediaType())) {
                return Optional.of(out -> SdmxXml.write(query, shown, Map.of(), study, version.number, out));
            }
            SdmxCsv csv = type.equals(SdmxFormats.CSV_1) ? SdmxCsv.VERSION_1 : SdmxCsv.VERSION_2;
            return Optional.of(out -> csv.write(query, shown, Map.of(), study, version.number, out));
        });
    }

    private Response answer(
            VersionRow version, String type, List<?> asked, Supplier<Optional<StreamingOutput>> printer) {
        return answers.of(
                        version.study,
                        List.of(version.number, version.editionDigest, version.resultDigest, asked),
                        type,
                        printer)
                .header(Export.VERSION_HEADER, version.number)
                .build();
    }

    /** A wildcard passes over the tables that are closed to the caller, and a name is refused. */
    private List<ResultTable> visible(ArtefactPath path, List<ResultTable> matched) {
        if (path.names()) {
            matched.forEach(publicView::requireOpen);
        }
        return matched.stream().filter(publicView::isOpen).toList();
    }

    private VersionRow released(String study, MultivaluedMap<String, String> given) {
        return versions.resolve(study, VersionLookup.RELEASED, given.getFirst(AS_OF));
    }

    /** Changes are known for a dataflow as a whole, which the standard allows. */
    private boolean wasReleasedBy(VersionRow version, @Nullable String written) {
        if (written == null) {
            return false;
        }
        Instant time = Times.since(UPDATED_AFTER, written, clock.instant());
        return Transactions.call(() -> new ReleaseHistory(Releases.of(version.study), time).current())
                .filter(entry -> entry.version() == version.number)
                .isPresent();
    }

    private List<Results.Outline> outlines(VersionRow version, ResultTable table) {
        return tables.read(publicView.requester(), () -> Results.outlines(version.resultDigest, table));
    }

    private static void requireImplemented(MultivaluedMap<String, String> given) {
        List<String> known = new ArrayList<>(List.of("c[COMPONENT]", AS_OF, UPDATED_AFTER, HISTORY));
        known.addAll(SdmxQuery.PARAMETERS);
        for (String name : given.keySet()) {
            if (OTHER_PARAMETERS.contains(name)
                    || (name.equals(HISTORY) && QueryValues.flag(name, given.getFirst(name)))) {
                throw Problem.exception(501, Message.of("api.not-implemented", name));
            }
            if (!SdmxQuery.isComponent(name)) {
                KnownParameters.require(List.of(name), known);
            }
        }
    }
}
