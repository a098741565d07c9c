package org.vigente.service.versions;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.analysis.explain.Explainer;
import org.vigente.analysis.explain.Explanation;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.service.runs.Recomputation;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.service.runs.TableSource;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/** Explains why two stored versions differ. The whole of it, reading included, takes one turn in the queue of runs. */
@Singleton
public class Differences {
    private final Runs runs;
    private final VersionTables tables;

    Differences(Runs runs, VersionTables tables) {
        this.runs = runs;
        this.tables = tables;
    }

    /**
     * The figure that is asked about.
     *
     * @param region in any of its spellings
     * @param year by default, the last that both versions have
     */
    public record FigureQuery(
            String scenario,
            String region,
            @Nullable Integer year,
            @Nullable String sex,
            @Nullable String age,
            String indicator) {}

    /**
     * Call it outside any transaction.
     *
     * @param check sees the figure and each version's tables before anything is rerun, and may refuse by throwing */
    public Explanation explain(
            Requester requester, VersionRow from, VersionRow to, FigureQuery query, FigureCheck check) {
        var asked =
                new ExplainedFigure(query.scenario(), query.region(), 0, query.sex(), query.age(), query.indicator());
        try (Runner runner = runs.open(to.study, requester)) {
            Recomputation recomputation = runner.awaitTurnFor(from.edition, to.edition);
            Regions regions = Study.of(Transactions.call(() -> EditionRow.definitionOf(to.study, to.edition)))
                    .regions();
            int place = regions.find(asked.region());
            String region = place == Regions.NO_PLACE ? asked.region() : regions.name(place);
            int year = query.year() != null
                    ? query.year()
                    : Math.min(
                            lastYear(runner, from, region, asked.indicator()),
                            lastYear(runner, to, region, asked.indicator()));
            var figure =
                    new ExplainedFigure(asked.scenario(), region, year, asked.sex(), asked.age(), asked.indicator());
            Explainer.ExplainedVersion before = published(runner, from, figure, check);
            Explainer.ExplainedVersion after = published(runner, to, figure, check);
            recomputation.forget();
            return Explainer.explain(before, after, figure, runs.engines()::open);
        }
    }

    /** Runs in a transaction. */
    @FunctionalInterface
    public interface FigureCheck {
        void check(VersionRow version, TableSource tables, ExplainedFigure figure);
    }

    private int lastYear(Runner runner, VersionRow version, String region, String indicator) {
        return tables.glance(runner, version, source -> {
            int last = -1;
            var series = Map.of("region", Set.of(region), "indicator", Set.of(indicator));
            for (ResultBlock block : source.blocks(ResultTable.INDICATORS, series)) {
                last = block.labels("year").stream().mapToInt(Integer::parseInt).reduce(last, Math::max);
            }
            if (last < 0) {
                throw absence(version, source, region, indicator);
            }
            return last;
        });
    }

    /** Names what the version lacks: the region, the indicator, or else this very figure. */
    private static BadInputException absence(VersionRow version, TableSource source, String region, String indicator) {
        SortedSet<String> known = new TreeSet<>();
        source.blocks(ResultTable.INDICATORS, Map.of("region", Set.of(region)))
                .forEach(block -> known.addAll(block.labels("indicator")));
        if (known.isEmpty()) {
            return BadInputException.of("explain.no-such-region", version.number, region);
        }
        if (!known.contains(indicator)) {
            return BadInputException.of(
                    "explain.no-such-indicator",
                    version.number,
                    indicator,
                    known.stream().filter(Indicators::isCount).toList());
        }
        return indicator.equals(ExplainedFigure.POPULATION)
                ? BadInputException.of("explain.no-such-figure", version.number)
                : BadInputException.of("explain.no-such-count", version.number, indicator);
    }

    private Explainer.ExplainedVersion published(
            Runner runner, VersionRow version, ExplainedFigure figure, FigureCheck check) {
        return tables.glance(runner, version, source -> {
            List<ResultBlock> blocks = new ArrayList<>();
            source.blocks(figure.table(), figure.filter()).forEach(blocks::add);
            figure.groupSplitIn(blocks).ifPresent(group -> {
                throw BadInputException.of("explain.splits-group", String.valueOf(figure.age()), version.number, group);
            });
            double published =
                    figure.in(blocks).orElseThrow(() -> absence(version, source, figure.region(), figure.indicator()));
            check.check(version, source, figure);
            return new Explainer.ExplainedVersion(
                    version.number,
                    version.engineVersion,
                    EditionRow.definitionOf(version.study, version.edition),
                    Snapshots.load(version.snapshotDigest),
                    published,
                    !blocks.get(0).labels("status").contains(Status.PROJECTION.label()));
        });
    }
}
