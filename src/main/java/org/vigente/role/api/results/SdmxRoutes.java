package org.vigente.role.api.results;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.sdmx.SdmxCsv;
import org.vigente.formats.write.sdmx.SdmxQuery;
import org.vigente.formats.write.sdmx.SdmxStructure;
import org.vigente.formats.write.sdmx.SdmxXml;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.KnownParameters;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/** The queries of SDMX REST, on a study's released figures. */
@Path(Links.API + "/studies/{study}/sdmx")
public class SdmxRoutes {
    private static final String ARTEFACT = "{context}/{agency}/{dataflow}/{structure}";
    private static final String AS_OF = "asOf";
    private static final List<String> NOT_IMPLEMENTED = List.of(
            "updatedAfter",
            "includeHistory",
            "firstNObservations",
            "lastNObservations",
            "dimensionAtObservation",
            "attributes",
            "measures");

    private final VersionTables tables;

    SdmxRoutes(VersionTables tables) {
        this.tables = tables;
    }

    private record Found(int version, Iterable<ResultBlock> blocks, UnaryOperator<ResultBlock> shown) {
        Response answer(Format format, Consumer<OutputStream> writer) {
            return Response.ok(Export.streamed(writer), format.mediaType())
                    .header(Export.VERSION_HEADER, version)
                    .build();
        }
    }

    @GET
    @Path("structure/" + ARTEFACT)
    @PermitAll
    @Operation(
            summary = "A released table's dataflow, structure, concepts and codes, as SDMX-ML 2.1.",
            description = "The answer holds them all, whatever 'references' and 'detail' say.")
    public Response structure(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @Context UriInfo uri) {
        KnownParameters.require(uri.getQueryParameters().keySet(), List.of("references", "detail", AS_OF));
        ResultTable table = table(context, agency, dataflow, structure);
        Found found = released(study, table, uri);
        return found.answer(Format.SDMX_STRUCTURE, out -> SdmxStructure.write(table, found.blocks(), Map.of(), out));
    }

    @GET
    @Path("data/" + ARTEFACT)
    @PermitAll
    @Operation(summary = "A released table as SDMX-CSV or SDMX-ML. Takes c[COMPONENT] and asOf.")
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
    @Operation(
            summary =
                    "The series of a released table that match a key, as SDMX-CSV or SDMX-ML. Takes c[COMPONENT] and asOf.")
    public Response some(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @PathParam("key") String key,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        ResultTable table = table(context, agency, dataflow, structure);
        Format format = negotiate(headers.getAcceptableMediaTypes());
        var query = new SdmxQuery(table, key, components(uri.getQueryParameters()));
        Found found = released(study, table, uri);
        if (!query.findsAny(found.blocks())) {
            return Response.noContent().build();
        }
        Iterable<ResultBlock> shown = TableWriter.through(found.shown(), found.blocks());
        return found.answer(format, out -> {
            if (format == Format.SDMX) {
                SdmxCsv.write(table, shown, Map.of(), query, study, found.version(), out);
            } else {
                SdmxXml.write(table, shown, Map.of(), query, study, found.version(), out);
            }
        });
    }

    /** Browsers and HTTP libraries list XML before "anything", so plain XML counts only where CSV is not accepted. */
    private static Format negotiate(List<MediaType> accepted) {
        for (MediaType wanted : accepted) {
            if (isAny(wanted, Format.SDMX.mediaType(), "text/csv")) {
                return Format.SDMX;
            }
            if (isAny(wanted, Format.SDMX_ML.mediaType())) {
                return Format.SDMX_ML;
            }
        }
        if (accepted.stream().anyMatch(wanted -> isAny(wanted, MediaType.APPLICATION_XML, MediaType.TEXT_XML))) {
            return Format.SDMX_ML;
        }
        throw Problem.exception(
                406, Message.of("api.sdmx-media-types", Format.SDMX.mediaType(), Format.SDMX_ML.mediaType()));
    }

    private static boolean isAny(MediaType wanted, String... offered) {
        return Arrays.stream(offered).map(MediaType::valueOf).anyMatch(wanted::isCompatible);
    }

    private static ResultTable table(String context, String agency, String dataflow, String structure) {
        return SdmxQuery.table(context, agency, dataflow, structure)
                .filter(found -> !found.isInAnnex())
                .orElseThrow(() -> Problem.exception(404, Message.of("api.no-dataflow")));
    }

    private Found released(String study, ResultTable table, UriInfo uri) {
        Requester requester = PublicView.requester();
        return tables.read(requester, () -> {
            VersionRow version = Lookup.version(
                    study, Lookup.RELEASED, uri.getQueryParameters().getFirst(AS_OF));
            return new Found(
                    version.number,
                    tables.paged(requester, version.resultDigest, table, Results.outlines(version.resultDigest, table)),
                    PublicView.of(version, table, Map.of()));
        });
    }

    private static Map<String, List<String>> components(MultivaluedMap<String, String> parameters) {
        Map<String, List<String>> components = new TreeMap<>();
        parameters.forEach((name, values) -> {
            if (name.matches("c\\[.+]")) {
                components.put(name.substring(2, name.length() - 1), values);
            } else if (NOT_IMPLEMENTED.contains(name)) {
                throw Problem.exception(501, Message.of("api.not-implemented", name));
            } else {
                KnownParameters.require(List.of(name), List.of(AS_OF, "c[COMPONENT]"));
            }
        });
        return components;
    }
}
