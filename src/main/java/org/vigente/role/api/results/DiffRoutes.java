package org.vigente.role.api.results;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.analysis.explain.Explanation;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.messaging.Links;
import org.vigente.publication.disclosure.PublicExplanation;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.runs.TableSource;
import org.vigente.service.versions.Differences;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** Explains why two versions differ. */
@Path(Links.API + "/studies/{study}/diff")
public class DiffRoutes {
    private final Differences differences;
    private final SecurityIdentity identity;
    private final VersionLookup versions;
    private final PublicView publicView;

    DiffRoutes(Differences differences, SecurityIdentity identity, VersionLookup versions, PublicView publicView) {
        this.publicView = publicView;
        this.versions = versions;
        this.identity = identity;
        this.differences = differences;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @PermitAll
    @Operation(
            summary = "Splits the change of a count between two versions into causes that add up to it.",
            description = "By default the figure is the whole population in the last year that both versions have.")
    public Explanation diff(
            @PathParam("study") String study,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @DefaultValue(VersionLookup.LATEST) String to,
            @QueryParam("year") @Between(least = 0, most = 9999) @Nullable Integer year,
            @QueryParam("region") @DefaultValue(Result.TOTAL) String region,
            @QueryParam("sex") @Nullable String sex,
            @QueryParam("age") @Nullable String age,
            @QueryParam("scenario") @DefaultValue(Result.MAIN) String scenario,
            @QueryParam("indicator") @DefaultValue(ExplainedFigure.POPULATION) String indicator) {
        if (from == null) {
            throw BadInputException.of("explain.no-from");
        }
        VersionRow after = Transactions.call(() -> versions.find(study, to));
        VersionRow before = Transactions.call(() -> versions.find(study, from));
        int threshold = publicView.threshold(study);
        // Two ranges of ages would give any one cell by subtraction.
        if (threshold > 0 && (sex != null || age != null)) {
            throw Caller.of(identity).notPublic();
        }
        var query = new Differences.FigureQuery(scenario, region, year, sex, age, indicator);
        Explanation explanation =
                differences.explain(publicView.requester(), before, after, query, (version, tables, figure) -> {
                    if (threshold > 0) {
                        refuseIfWithheld(version, tables, figure);
                    }
                });
        return Caller.of(identity).seesAll()
                ? explanation
                : PublicExplanation.of(explanation, threshold).orElseThrow(DiffRoutes::withheld);
    }

    /** A total that is large enough itself may be withheld beside another region's small one. */
    private void refuseIfWithheld(VersionRow version, TableSource tables, ExplainedFigure figure) {
        Set<String> year = Set.of(Integer.toString(figure.year()));
        Map<String, Set<String>> total =
                Map.of("region", Set.of(figure.region()), "year", year, "indicator", Set.of(figure.indicator()));
        UnaryOperator<ResultBlock> shown = publicView.of(version, tables, ResultTable.INDICATORS, total);
        for (ResultBlock block : tables.blocks(ResultTable.INDICATORS, total)) {
            ResultBlock seen = shown.apply(block);
            seen.forEachRow(total, (labels, row) -> {
                if (Double.isNaN(seen.figure(0, row))) {
                    throw withheld();
                }
            });
        }
    }

    private static RuntimeException withheld() {
        return Problem.exception(403, Message.of("explain.withheld"));
    }
}
