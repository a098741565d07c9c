package org.vigente.engine.stage.calibration.national;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Regions;

/** A flow's events in the whole country, as far as they are known before any population is carried. */
public final class NationalEvents {
    private NationalEvents() {}

    /** Registered and late. */
    public static double total(ObservedYear year) {
        return year.total().total() + Sums.of(year.correction().late());
    }

    /** The same by month. */
    public static double[] byMonth(ObservedYear year) {
        double[] months = year.correction().late().clone();
        year.total().timings().forEach(timing -> spread(timing, year, months));
        return months;
    }

    public static void spread(SourceYear.Timing timing, ObservedYear year, double[] months) {
        double[] season = year.correction().seasonality();
        double share = Sums.of(season, timing.fromMonth(), timing.toMonth());
        for (int month = timing.fromMonth(); month < timing.toMonth(); month++) {
            months[month] += timing.persons() * season[month] / share;
        }
    }

    /** Whether the month is counted in every region. */
    public static boolean isSeen(ObservedYear year, int month) {
        return year.total().months()[month]
                && year.total().coversEveryRegion()
                && !year.correction().isSilent(month)
                && year.correction().toCome()[month] == 0;
    }

    /** The share of the year's events by sex and single age, if a source states ages. A group is spread evenly. */
    public static Optional<double[][]> shape(ObservedYear year, int ages) {
        SourceYear source = year.breakdowns().get(Breakdown.AGE);
        if (source == null) {
            return Optional.empty();
        }
        var shape = new double[Sex.COUNT][ages];
        double sum = 0;
        for (SourceYear.Cases cases : source.cases()) {
            int width = cases.toAge() - cases.fromAge();
            if (width < ages && cases.persons() > 0) {
                sum += cases.persons();
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    double share = cases.sex() == Group.BOTH_SEXES ? 0.5 : cases.sex() == sex ? 1 : 0;
                    for (int age = cases.fromAge(); age < cases.toAge(); age++) {
                        shape[sex][age] += share * cases.persons() / width;
                    }
                }
            }
        }
        for (int sex = 0; sum > 0 && sex < Sex.COUNT; sex++) {
            shape[sex] = Sums.scaledTo(shape[sex], Sums.of(shape[sex]) / sum);
        }
        return sum > 0 ? Optional.of(shape) : Optional.empty();
    }

    /** The shape of the nearest year that has one. */
    public static Optional<double[][]> nearestShape(NavigableMap<Integer, ObservedYear> years, int year, int ages) {
        return years.entrySet().stream()
                .filter(entry -> entry.getValue().states(Breakdown.AGE))
                .min(Comparator.comparingInt(entry -> Math.abs(entry.getKey() - year)))
                .flatMap(entry -> shape(entry.getValue(), ages));
    }

    /** A year's counted net migrants by sex and single age, with standard ages where none are stated. */
    public static double[][] netMigrants(Evidence evidence, int year, int ages) {
        var net = new double[Sex.COUNT][ages];
        double[] standard = Sums.scaledTo(StandardMigration.shares(ages - 1), 0.5);
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            evidence.year(flow, year).filter(ObservedYear::isCovered).ifPresent(observed -> {
                double[][] shape = shape(observed, ages).orElse(new double[][] {standard, standard});
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    for (int age = 0; age < ages; age++) {
                        net[sex][age] += flow.sign() * total(observed) * shape[sex][age];
                    }
                }
            });
        }
        return net;
    }

    /** What omission multiplies a year's count by, its cases weighing their cells. */
    public static double inflation(ObservedYear year, Regions regions) {
        Grid completeness = year.correction().completeness();
        if (completeness == null) {
            return 1;
        }
        // Sources' breakdowns are taken to be independent, as they may come from different ones.
        SourceYear byAge = year.breakdowns().getOrDefault(Breakdown.AGE, year.total());
        double[] regional = byRegion(year, regions);
        var sums = new double[2];
        for (SourceYear.Cases cases : byAge.cases()) {
            int[] members = regions.members(cases.place());
            double all = 0;
            double mean = 0;
            for (int region : members) {
                var box = new Group(new int[] {region}, cases.sex(), cases.fromAge(), cases.toAge(), 0);
                int cells = (cases.toAge() - cases.fromAge()) * (cases.sex() == Group.BOTH_SEXES ? Sex.COUNT : 1);
                all += regional[region] + 1e-9;
                mean += (regional[region] + 1e-9) * cells / box.sumIn(completeness);
            }
            sums[0] += cases.persons();
            sums[1] += cases.persons() * mean / all;
        }
        return sums[0] > 0 ? sums[1] / sums[0] : 1;
    }

    private static double[] byRegion(ObservedYear year, Regions regions) {
        var sums = new double[regions.count()];
        year.breakdowns().getOrDefault(Breakdown.REGION, year.total()).timings().stream()
                .filter(timing -> timing.place() < sums.length)
                .forEach(timing -> sums[timing.place()] += Math.max(0, timing.persons()));
        return sums;
    }
}
