package org.vigente.engine.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.SourceCounts;

/**
 * What a source covers, by a fixed rule on its counts: what its imports cover, and what it has declared; failing a
 * declaration, each month whose count is plausible. That is half the typical month of the six years around it, and no
 * less than the lowest crude rate on record would give this population, so that a few stray events cover nothing.
 */
final class LiveCoverage {
    private static final double PLAUSIBLE_SHARE = 0.5;
    private static final int NEIGHBOUR_MONTHS = 36;
    private static final double LOWEST_BIRTH_RATE = 0.003;
    private static final double LOWEST_DEATH_RATE = 0.001;
    private static final double FEWEST_EVENTS = 2;
    /** Where a run of months is expected to hold fewer events than this, chance explains a dip. */
    private static final double CHANCE_EVENTS = 25;

    private LiveCoverage() {}

    static Coverage of(SourceCounts counts, double population) {
        NavigableMap<Integer, Double> months = new TreeMap<>();
        for (Block block : counts.blocks()) {
            Period period = block.period();
            double each = Math.abs(block.total()) / (double) counts.kind().unit() / period.months();
            for (int month = period.firstMonth(); month < period.endMonth(); month++) {
                months.merge(month, each, Double::sum);
            }
        }
        double floor = Math.max(FEWEST_EVENTS, population * lowestRate(counts.kind()) / 12);
        List<Period> plausible = plausibleRuns(months, counts.imported(), floor);
        List<Period> live = new ArrayList<>();
        if (counts.declared().isEmpty()) {
            live.addAll(plausible);
        }
        for (Period span : counts.declared()) {
            int first = span.firstMonth();
            if (first == 0) {
                first = Math.min(start(plausible), start(counts.imported().runs()));
            }
            if (first < span.endMonth()) {
                live.add(new Period(first, span.endMonth() - first));
            }
        }
        List<Period> added = new ArrayList<>();
        for (Period run : live) {
            for (int month = run.firstMonth(); month < run.endMonth(); month++) {
                if (!counts.imported().covers(month)) {
                    added.add(new Period(month, 1));
                }
            }
        }
        return counts.imported().union(Coverage.of(Coverage.of(added).runs()));
    }

    private static int start(List<Period> runs) {
        return runs.isEmpty() ? Integer.MAX_VALUE : runs.get(0).firstMonth();
    }

    private static List<Period> plausibleRuns(NavigableMap<Integer, Double> months, Coverage imported, double floor) {
        List<Period> runs = new ArrayList<>();
        months.forEach((month, count) -> {
            if (count < floor || imported.covers(month)) {
                return;
            }
            double typical = typical(months.subMap(month - NEIGHBOUR_MONTHS, month + NEIGHBOUR_MONTHS)
                    .values());
            if (count < PLAUSIBLE_SHARE * typical) {
                return;
            }
            int last = runs.size() - 1;
            if (last >= 0 && (month - runs.get(last).endMonth()) * typical <= CHANCE_EVENTS) {
                int first = runs.get(last).firstMonth();
                runs.set(last, new Period(first, month + 1 - first));
            } else {
                runs.add(new Period(month, 1));
            }
        });
        runs.removeIf(run -> months.subMap(run.firstMonth(), run.endMonth()).values().stream()
                        .reduce(0.0, Double::sum)
                < CHANCE_EVENTS);
        return runs;
    }

    /** The count of the month in which the median event fell. */
    private static double typical(Collection<Double> counts) {
        double[] sizes = counts.stream().mapToDouble(Double::doubleValue).toArray();
        return Summaries.weightedMedian(sizes, sizes);
    }

    private static double lowestRate(Kind kind) {
        return switch (kind) {
            case BIRTHS -> LOWEST_BIRTH_RATE;
            case DEATHS -> LOWEST_DEATH_RATE;
            default -> 0;
        };
    }
}
