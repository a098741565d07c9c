package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.YearEvents.Triangles;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.source.SourceYear.Cases;
import org.vigente.engine.source.SourceYear.LexisTriangle;
import org.vigente.engine.source.SourceYear.Timing;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Regions;

/**
 * Places a year's registered events by region, sex, age and month. The model's expectation is first fitted to the
 * sources that state each breakdown; the total's own cases then stand, and their unknowns follow that fit.
 */
final class Allocation {
    private static final int FITTING_ROUNDS = 12;
    /** Lets a case be placed where the model expects none. */
    private static final double FLOOR = 1e-12;

    private final Regions regions;
    private final ObservedYear year;

    private record AllocationBox(int place, int sex, int fromAge, int toAge) {}

    Allocation(Regions regions, ObservedYear year) {
        this.regions = regions;
        this.year = year;
    }

    Grid counts(Grid expected) {
        SourceYear total = year.total();
        Grid prior = total.coversEveryRegion() ? expected : inReportingRegions(expected, total);
        Map<String, List<Group>> margins = new LinkedHashMap<>();
        Set<Breakdown> own = EnumSet.of(Breakdown.REGION, Breakdown.SEX, Breakdown.AGE);
        year.breakdowns().forEach((breakdown, source) -> {
            if (breakdown != Breakdown.MONTH) {
                margins.computeIfAbsent(source.source(), name -> groups(source, givenBy(source), true, prior.ages()));
            }
            if (!source.source().equals(total.source())) {
                own.remove(breakdown);
            }
        });
        double priorSum = prior.sum();
        Grid fitted = floor(prior.copy(), priorSum, prior, priorSum);
        for (int round = 0; round < (margins.size() > 1 ? FITTING_ROUNDS : 1); round++) {
            for (List<Group> margin : margins.values()) {
                if (!margin.isEmpty()) {
                    Grid spread = Group.spread(margin, fitted);
                    fitted = floor(spread, spread.sum(), prior, priorSum);
                }
            }
        }
        Grid counts = Group.spread(groups(total, own, false, prior.ages()), fitted);
        if (!counts.hasNegative()) {
            return counts;
        }
        // An event retracted after an import took its place is a negative case.
        Grid kept = counts.part(1);
        return kept.sum() > counts.sum() ? kept.scale(Math.max(0, counts.sum()) / kept.sum()) : counts;
    }

    /** The registered events by region and month, twelve to a region, given their sums by region. */
    double[] byMonth(double[] regionSums) {
        SourceYear months = year.breakdowns().get(Breakdown.MONTH);
        SourceYear regional = year.breakdowns().get(Breakdown.REGION);
        String total = year.total().source();
        double[] season = year.correction().seasonality();
        boolean ownMonths = months == null || months.source().equals(total);
        double[] weights = months == null ? season : monthsOf(months, season);
        boolean ownRegions = regional == null || regional.source().equals(total);
        var matrix = new double[regionSums.length * 12];
        var unplaced = new double[12];
        for (Timing timing : year.total().timings()) {
            boolean placed = ownRegions && timing.place() < regions.count();
            Timing when = ownMonths || year.total().monthsCovered() < 12
                    ? timing
                    : new Timing(timing.place(), 0, 12, timing.persons());
            spread(when, weights, placed ? matrix : unplaced, placed ? 12 * timing.place() : 0);
        }
        var rest = new double[regionSums.length];
        double allRest = 0;
        for (int region = 0; region < rest.length; region++) {
            rest[region] = regionSums[region] - Sums.of(matrix, 12 * region, 12 * region + 12);
            allRest += rest[region];
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] += unplaced[i % 12] * (Math.abs(allRest) > 1e-9 ? rest[i / 12] / allRest : 1.0 / rest.length);
        }
        return matrix;
    }

    @Nullable
    Triangles triangles(int ages) {
        SourceYear source = year.breakdowns().get(Breakdown.AGE);
        if (source == null || source.cases().stream().allMatch(cases -> cases.triangle() == LexisTriangle.UNKNOWN)) {
            return null;
        }
        var sums = new Grid[] {
            new Grid(regions.count(), ages), new Grid(regions.count(), ages), new Grid(regions.count(), ages)
        };
        for (Cases cases : source.cases()) {
            if (cases.toAge() - cases.fromAge() == 1 && cases.persons() > 0) {
                int[] members = regions.members(cases.place());
                for (int region : members) {
                    for (int sex = 0; sex < Sex.COUNT; sex++) {
                        double share = cases.sex() == sex ? 1 : cases.sex() == Group.BOTH_SEXES ? 0.5 : 0;
                        sums[cases.triangle().ordinal()].add(
                                region, sex, cases.fromAge(), share * cases.persons() / members.length);
                    }
                }
            }
        }
        double[] unknown = sums[LexisTriangle.UNKNOWN.ordinal()].values();
        Grid lower = sums[LexisTriangle.LOWER.ordinal()];
        Grid upper = sums[LexisTriangle.UPPER.ordinal()];
        for (int i = 0; i < unknown.length; i++) {
            double all = unknown[i] + lower.values()[i] + upper.values()[i];
            lower.values()[i] = all > 0 ? lower.values()[i] / all : 0;
            upper.values()[i] = all > 0 ? upper.values()[i] / all : 0;
        }
        return new Triangles(lower, upper);
    }

    private Set<Breakdown> givenBy(SourceYear source) {
        Set<Breakdown> given = EnumSet.noneOf(Breakdown.class);
        year.breakdowns().forEach((breakdown, chosen) -> {
            if (chosen.source().equals(source.source())) {
                given.add(breakdown);
            }
        });
        return given;
    }

    /** A source's cases summed over every breakdown but those kept. */
    private List<Group> groups(SourceYear source, Set<Breakdown> kept, boolean onlyStated, int ages) {
        int whole = regions.total();
        Map<AllocationBox, double[]> sums = new LinkedHashMap<>();
        for (Cases cases : source.cases()) {
            boolean byAge = kept.contains(Breakdown.AGE);
            var box = new AllocationBox(
                    kept.contains(Breakdown.REGION) ? cases.place() : whole,
                    kept.contains(Breakdown.SEX) ? cases.sex() : Group.BOTH_SEXES,
                    byAge ? cases.fromAge() : 0,
                    byAge ? cases.toAge() : ages);
            boolean unstated = (kept.contains(Breakdown.REGION) && box.place() == whole)
                    || (kept.contains(Breakdown.SEX) && box.sex() == Group.BOTH_SEXES)
                    || (byAge && box.toAge() - box.fromAge() == ages);
            if (!onlyStated || (!unstated && cases.persons() > 0)) {
                sums.computeIfAbsent(box, added -> new double[1])[0] += cases.persons();
            }
        }
        List<Group> groups = new ArrayList<>();
        sums.forEach((box, sum) ->
                groups.add(new Group(regions.members(box.place()), box.sex(), box.fromAge(), box.toAge(), sum[0])));
        return groups;
    }

    private static Grid inReportingRegions(Grid expected, SourceYear total) {
        Grid prior = expected.copy();
        for (int region = 0; region < prior.regions(); region++) {
            prior.scale(region, total.regions()[region] ? 1 : FLOOR);
        }
        return prior;
    }

    private static Grid floor(Grid grid, double gridSum, Grid prior, double priorSum) {
        double sum = Math.max(gridSum, 1);
        double ofPrior = priorSum > 0 ? FLOOR * sum / priorSum : 0;
        double even = FLOOR * FLOOR * sum;
        double[] values = grid.values();
        double[] expected = prior.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] + ofPrior * expected[i] + even;
        }
        return grid;
    }

    private static double[] monthsOf(SourceYear source, double[] season) {
        var months = new double[12];
        source.timings().forEach(timing -> spread(timing, season, months, 0));
        for (int month = 0; month < 12; month++) {
            months[month] = Math.max(0, months[month]) + FLOOR * season[month];
        }
        return months;
    }

    private static void spread(Timing timing, double[] weights, double[] into, int offset) {
        double sum = Sums.of(weights, timing.fromMonth(), timing.toMonth());
        for (int month = timing.fromMonth(); month < timing.toMonth(); month++) {
            into[offset + month] += timing.persons() * (weights[month] / sum);
        }
    }
}
