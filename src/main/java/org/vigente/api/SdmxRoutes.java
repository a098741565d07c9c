package org.vigente.api;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.archive.Results;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionRow;
import org.vigente.files.ExportOptions.Format;
import org.vigente.files.TableWriter;
import org.vigente.files.export.Sdmx;
import org.vigente.files.export.SdmxQuery;
import org.vigente.messaging.Links;
import org.vigente.revision.result.ResultBlock;
import org.vigente.revision.result.ResultTable;

/** The data queries of SDMX REST, on a study's released figures. */
@Path(Links.API + "/studies/{study}/sdmx/data/{context}/{agency}/{dataflow}/{structure}")
public class SdmxRoutes {
    private static final String AS_OF = "asOf";
    private static final List<String> NOT_IMPLEMENTED = List.of(
            "updatedAfter",
            "includeHistory",
            "firstNObservations",
            "lastNObservations",
            "dimensionAtObservation",
            "attributes",
            "measures");

    private record Found(int version, Iterable<ResultBlock> blocks, UnaryOperator<ResultBlock> shown) {}

    @GET
    @Allowed(Role.PUBLIC)
    @Operation(summary = "A released table as SDMX-CSV. Takes c[COMPONENT] and asOf.")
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
    @Path("{key}")
    @Allowed(Role.PUBLIC)
    @Operation(summary = "The series of a released table that match a key, as SDMX-CSV. Takes c[COMPONENT] and asOf.")
    public Response some(
            @PathParam("study") String study,
            @PathParam("context") String context,
            @PathParam("agency") String agency,
            @PathParam("dataflow") String dataflow,
            @PathParam("structure") String structure,
            @PathParam("key") String key,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        ResultTable table = SdmxQuery.dataflow(context, agency, dataflow, structure)
                .filter(found -> found != ResultTable.INTERVALS)
                .orElseThrow(() -> Problem.exception(
                        404, "There is no such dataflow. Ask for one such as dataflow/VIGENTE/DF_POPULATION/1.0.0."));
        List<MediaType> offered = List.of(MediaType.valueOf(Format.SDMX.mediaType()), new MediaType("text", "csv"));
        if (headers.getAcceptableMediaTypes().stream()
                .noneMatch(wanted -> offered.stream().anyMatch(wanted::isCompatible))) {
            throw Problem.exception(406, "The data come as " + Format.SDMX.mediaType() + ".");
        }
        var query = new SdmxQuery(table, key, components(uri.getQueryParameters()));
        Found found = Transactions.call(() -> {
            VersionRow version = Lookup.version(
                    study, Lookup.RELEASED, uri.getQueryParameters().getFirst(AS_OF));
            return new Found(
                    version.number,
                    Export.paged(Results.outlines(version.resultDigest, table)),
                    PublicView.of(version, table, Set.of()));
        });
        if (!query.findsAny(found.blocks())) {
            return Response.noContent().build();
        }
        StreamingOutput body = out -> {
            try {
                Sdmx.csv(
                        table,
                        TableWriter.through(found.shown(), found.blocks()),
                        Map.of(),
                        query,
                        study,
                        found.version(),
                        out);
            } catch (UncheckedIOException readerLeft) {
                throw Problem.exception(400, "The client stopped reading.");
            }
        };
        return Response.ok(body, Format.SDMX.mediaType())
                .header("Vigente-Version", found.version())
                .build();
    }

    private static Map<String, List<String>> components(MultivaluedMap<String, String> parameters) {
        Map<String, List<String>> components = new TreeMap<>();
        parameters.forEach((name, values) -> {
            if (name.matches("c\\[.+]")) {
                components.put(name.substring(2, name.length() - 1), values);
            } else if (NOT_IMPLEMENTED.contains(name)) {
                throw Problem.exception(501, "The parameter " + name + " is not implemented.");
            } else {
                KnownParameters.require(List.of(name), List.of(AS_OF, "c[COMPONENT]"));
            }
        });
        return components;
    }
}
