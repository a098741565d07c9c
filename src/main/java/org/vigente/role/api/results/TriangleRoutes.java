package org.vigente.role.api.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.vigente.analysis.vintage.RevisionTriangle;
import org.vigente.analysis.vintage.RevisionTriangle.Vintage;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.TriangleCsv;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** Shows how a series was revised. */
@Path(Links.API + "/studies/{study}/revisions")
public class TriangleRoutes {
    private static final String JDEMETRA = "jdemetra";

    private final Vintages vintages;
    private final Answers answers;
    private final ObjectMapper json;
    private final SecurityIdentity identity;
    private final VersionLookup versions;

    TriangleRoutes(
            Vintages vintages, Answers answers, ObjectMapper json, SecurityIdentity identity, VersionLookup versions) {
        this.versions = versions;
        this.identity = identity;
        this.answers = answers;
        this.json = json;
        this.vintages = vintages;
    }

    @GET
    @PermitAll
    @Operation(
            summary = "The revision triangle of one series, with its mean and mean absolute revision.",
            description =
                    "'format' is json, csv or jdemetra. 'every' keeps the last vintage of each day, month or year.")
    @APIResponseSchema(RevisionTriangle.class)
    public Response triangle(
            @PathParam("study") String study,
            @QueryParam("indicator") @DefaultValue("population") String indicator,
            @QueryParam("region") @DefaultValue(Result.TOTAL) String region,
            @QueryParam("scenario") @DefaultValue(Result.MAIN) String scenario,
            @QueryParam("monthly") @DefaultValue("false") boolean monthly,
            @QueryParam("projections") @DefaultValue("false") boolean projected,
            @QueryParam("released") @DefaultValue("false") boolean released,
            @QueryParam("after") @DefaultValue("0") int from,
            @QueryParam("every") @DefaultValue("version") String every,
            @QueryParam("format") @DefaultValue("json") String format) {
        QueryValues.choice("format", format, List.of("json", "csv", JDEMETRA));
        QueryValues.choice("every", every, List.of("version", "day", "month", "year"));
        String step = format.equals(JDEMETRA) && every.equals("version") ? "day" : every;
        ResultTable table = monthly ? ResultTable.MONTHLY : ResultTable.INDICATORS;
        if (table == ResultTable.MONTHLY && !scenario.equals(Result.MAIN)) {
            throw BadInputException.of("api.monthly-scenario");
        }

        boolean official = released || !Caller.of(identity).seesAll();

        VersionRow last = versions.resolve(study, official ? VersionLookup.RELEASED : VersionLookup.LATEST, null);
        String place = Lookup.region(Lookup.keptFrame(last).regions(), region);
        List<Vintage> all = official
                ? Vintages.released(versions.releases(study))
                : Transactions.call(() -> VersionRow.vintages(study));
        List<Vintage> chosen =
                Vintages.thin(all.stream().filter(one -> one.version() > from).toList(), step);
        var series = new Vintages.VintageSeries(table, indicator, place, scenario, projected);
        String type = format.equals("json") ? MediaType.APPLICATION_JSON : ExportOptions.Format.CSV.mediaType();
        List<?> asked = List.of(chosen, table, indicator, place, scenario, projected, format);
        return answers.of(study, asked, type, () -> {
                    RevisionTriangle triangle = vintages.triangle(study, chosen, series);
                    return Optional.of(out -> out.write(print(triangle, format).getBytes(StandardCharsets.UTF_8)));
                })
                .build();
    }

    private String print(RevisionTriangle triangle, String format) throws JsonProcessingException {
        return switch (format) {
            case "json" -> json.writeValueAsString(triangle);
            case JDEMETRA -> TriangleCsv.jdemetra(triangle);
            default -> TriangleCsv.wide(triangle);
        };
    }
}
