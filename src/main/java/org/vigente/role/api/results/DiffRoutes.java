package org.vigente.role.api.results;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.analysis.explain.Explainer;
import org.vigente.analysis.explain.Explanation;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.messaging.Links;
import org.vigente.publication.disclosure.PublicExplanation;
import org.vigente.role.api.access.Allowed;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/** Explains why two versions differ. */
@Path(Links.API + "/studies/{study}/diff")
public class DiffRoutes {
    private final Semaphore publicRuns = new Semaphore(1);

    /** A version, with the blocks of its population that hold one region. */
    private record Stored(int number, StudyDefinition definition, Snapshot snapshot, List<ResultBlock> population) {
        int lastYear(String region) {
            return population.stream()
                    .flatMap(block -> block.labels("year").stream())
                    .mapToInt(Integer::parseInt)
                    .max()
                    .orElseThrow(() ->
                            new BadInputException("region: version %d has no region '%s'.".formatted(number, region)));
        }

        Explainer.Version with(ExplainedFigure figure) {
            double published = figure.in(population)
                    .orElseThrow(() -> new BadInputException(
                            "Version %d has no population for that scenario, region, year and age. Choose a figure that both versions have."
                                    .formatted(number)));
            return new Explainer.Version(number, definition, snapshot, published);
        }
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Allowed(Role.PUBLIC)
    @Operation(
            summary = "Splits the change of a population figure between two versions into causes that add up to it.",
            description = "By default the figure is the whole population in the last year that both versions have.")
    public Explanation diff(
            @PathParam("study") String study,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @DefaultValue(Lookup.LATEST) String to,
            @QueryParam("year") @Nullable String year,
            @QueryParam("region") @DefaultValue(Result.TOTAL) String region,
            @QueryParam("sex") @Nullable String sex,
            @QueryParam("age") @Nullable String age,
            @QueryParam("scenario") @DefaultValue(Result.MAIN) String scenario) {
        if (from == null) {
            throw new BadInputException("from: give the version to compare with, as in from=1.");
        }
        String place = Transactions.call(() -> Lookup.region(Lookup.regions(Lookup.version(study, to)), region));
        Stored before = load(study, from, place);
        Stored after = load(study, to, place);
        int last = Math.min(before.lastYear(place), after.lastYear(place));
        var figure = new ExplainedFigure(
                scenario, place, year == null ? last : (int) QueryValues.number("year", year, 0, 9999), sex, age);
        Supplier<Explanation> explain = () -> Explainer.explain(before.with(figure), after.with(figure), figure);
        return Caller.current().seesAll()
                ? explain.get()
                : forThePublic(study, List.of(before.number(), after.number()), figure, explain);
    }

    /** An explanation reruns the study, so the public gets one at a time. */
    private Explanation forThePublic(
            String study, List<Integer> versions, ExplainedFigure figure, Supplier<Explanation> explain) {
        int threshold = Transactions.call(() -> PublicView.threshold(study));
        // Two ranges of ages would give any one cell by subtraction.
        if (threshold > 0 && (figure.sex() != null || figure.age() != null)) {
            throw Caller.current().notPublic();
        }
        if (threshold > 0 && versions.stream().anyMatch(version -> isWithheld(study, version, figure))) {
            throw withheld();
        }
        if (!publicRuns.tryAcquire()) {
            throw Problem.exception(429, "Another explanation is being computed. Try again shortly.");
        }
        try {
            return PublicExplanation.of(explain.get(), threshold).orElseThrow(DiffRoutes::withheld);
        } finally {
            publicRuns.release();
        }
    }

    /** A total that is large enough itself may be withheld beside another region's small one. */
    private static boolean isWithheld(String study, int number, ExplainedFigure figure) {
        Set<String> year = Set.of(Integer.toString(figure.year()));
        Map<String, Set<String>> total =
                Map.of("region", Set.of(figure.region()), "year", year, "indicator", Set.of("population"));
        return Transactions.call(() -> {
            VersionRow version = VersionRow.numbered(study, number).orElseThrow();
            UnaryOperator<ResultBlock> shown = PublicView.of(version, ResultTable.INDICATORS, total);
            var hidden = new boolean[1];
            for (ResultBlock block : StoredBlocks.load(version.resultDigest, ResultTable.INDICATORS, total)) {
                ResultBlock seen = shown.apply(block);
                seen.forEachRow(total, (labels, row) -> hidden[0] |= Double.isNaN(seen.figure(0, row)));
            }
            return hidden[0];
        });
    }

    private static RuntimeException withheld() {
        return Problem.exception(403, "This change is withheld, to protect a small count.");
    }

    private static Stored load(String study, String version, String region) {
        return Transactions.call(() -> {
            VersionRow row = Lookup.version(study, version);
            return new Stored(
                    row.number,
                    EditionRow.definitionOf(study, row.edition),
                    Snapshots.load(row.snapshotDigest),
                    StoredBlocks.load(row.resultDigest, ResultTable.POPULATION, Map.of("region", Set.of(region))));
        });
    }
}
