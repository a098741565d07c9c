package org.vigente.engine.method.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Regions;

/**
 * One column of a table of assumptions: a schedule by age for each place, sex and year. A schedule holds until the
 * next year given for it, and the first one also serves the years before.
 */
public final class GivenSchedules {
    private final DataTable table;
    private final String column;
    private final Regions regions;
    private final int[] lowerBounds;
    private final int[] ends;
    private final List<ScheduleSeries> series = new ArrayList<>();

    /** The values are by age group of the table, NaN where it has no row. */
    public record ScheduleSeries(int place, int sex, NavigableMap<Integer, double[]> years) {
        public double[] in(int year) {
            Map.Entry<Integer, double[]> latest = years.floorEntry(year);
            return (latest != null ? latest : years.firstEntry()).getValue();
        }

        /** Held as by {@link #in(int)}, or else on a straight line between the years given, where no row counts as zero. */
        public double[] in(int year, boolean interpolated) {
            Map.Entry<Integer, double[]> before = years.floorEntry(year);
            Map.Entry<Integer, double[]> after = years.ceilingEntry(year);
            if (!interpolated || before == null || after == null) {
                return in(year);
            }
            return Transition.blend(
                    filled(before.getValue()),
                    filled(after.getValue()),
                    Transition.progress(year, before.getKey(), after.getKey()));
        }

        private static double[] filled(double[] schedule) {
            return Arrays.stream(schedule)
                    .map(value -> Double.isNaN(value) ? 0 : value)
                    .toArray();
        }
    }

    /** The range of the values, and whether the highest age group is open. */
    public record Rules(double least, double most, Message hint, boolean lastIsOpen) {}

    public GivenSchedules(DataTable table, String column, Regions regions, Rules rules) {
        this.table = table.require("age", column);
        this.column = column;
        this.regions = regions;
        var ages = new AgeGroups(table, row -> !table.isEmpty(row, column));
        lowerBounds = ages.lowerBounds();
        ends = new int[lowerBounds.length];
        Map<Integer, ScheduleSeries> found = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            if (table.isEmpty(row, column)) {
                continue;
            }
            double value = table.number(row, column);
            if (value < rules.least() || value > rules.most()) {
                throw table.invalid(row, column, rules.hint());
            }
            int place = regions.place(table, row, "region");
            int sex = AgeGroups.sex(table, row);
            double[] schedule = found.computeIfAbsent(
                            3 * place + sex + 1, key -> new ScheduleSeries(place, sex, new TreeMap<>()))
                    .years()
                    .computeIfAbsent(table.has("year") ? table.integer(row, "year") : 0, year -> missing());
            int group = ages.index(row);
            if (!Double.isNaN(schedule[group])) {
                throw table.invalid(row, column, Message.of("method.same-schedule-cell"));
            }
            schedule[group] = value;
            if (ends[group] == 0) {
                ends[group] = ages.end(row, rules.lastIsOpen());
            }
        }
        if (found.isEmpty()) {
            throw BadInputException.of("method.no-values", table.file(), column);
        }
        series.addAll(found.values());
        series.sort(Comparator.comparingInt((ScheduleSeries one) -> -regions.members(one.place()).length)
                .thenComparingInt(one -> -one.place())
                .thenComparingInt(ScheduleSeries::sex));
    }

    public int[] lowerBounds() {
        return lowerBounds.clone();
    }

    /** From the widest place to the narrowest. */
    public List<ScheduleSeries> series() {
        return series;
    }

    public int firstYear() {
        return series.stream().mapToInt(one -> one.years().firstKey()).min().orElseThrow();
    }

    /** The narrowest series for each region and sex. A table of one sex serves the other too. */
    public ScheduleSeries[][] byRegionAndSex() {
        var chosen = new ScheduleSeries[regions.count()][Sex.COUNT];
        for (ScheduleSeries one : series) {
            for (int region : regions.members(one.place())) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    if (one.sex() == sex || one.sex() == Group.BOTH_SEXES || chosen[region][sex] == null) {
                        chosen[region][sex] = one;
                    }
                }
            }
        }
        for (int region = 0; region < chosen.length; region++) {
            if (chosen[region][0] == null) {
                throw BadInputException.of("method.no-region-schedule", table.file(), column, regions.name(region));
            }
        }
        return chosen;
    }

    /** The whole country's own series, as one region, if the table has any. */
    public Optional<ScheduleSeries[][]> ofNation() {
        var chosen = new ScheduleSeries[1][Sex.COUNT];
        for (ScheduleSeries one : series) {
            for (int sex = 0; sex < Sex.COUNT && one.place() == regions.total(); sex++) {
                if (one.sex() == sex || one.sex() == Group.BOTH_SEXES || chosen[0][sex] == null) {
                    chosen[0][sex] = one;
                }
            }
        }
        return chosen[0][0] == null ? Optional.empty() : Optional.of(chosen);
    }

    /** Fails unless every schedule has a value for every age from 0. */
    public void requireEveryAge() {
        for (ScheduleSeries one : series) {
            one.years().forEach((year, schedule) -> {
                for (int group = 0; group < schedule.length; group++) {
                    int expected = group == 0 ? 0 : ends[group - 1];
                    if (Double.isNaN(schedule[group]) || lowerBounds[group] != expected) {
                        Message sex = one.sex() < 0
                                ? Message.of("method.both-sexes")
                                : Sex.at(one.sex()).message();
                        throw BadInputException.of(
                                "method.no-age-value",
                                table.file(),
                                column,
                                expected,
                                regions.name(one.place()),
                                sex,
                                year);
                    }
                }
            });
        }
    }

    /** A schedule of rates by single age: each group's rate at all its ages, and zero where there is no row. */
    public double[] ratesBySingleAge(double[] schedule, int ages) {
        var rates = new double[ages];
        for (int group = 0; group < schedule.length; group++) {
            if (!Double.isNaN(schedule[group]) && lowerBounds[group] < ages) {
                Arrays.fill(rates, lowerBounds[group], Math.min(ages, ends[group]), schedule[group]);
            }
        }
        return rates;
    }

    /** A schedule of counts by single age: each group's count evenly over its ages, the oldest in the open one. */
    public double[] countsBySingleAge(double[] schedule, int ages) {
        var counts = new double[ages];
        for (int group = 0; group < schedule.length; group++) {
            for (int age = lowerBounds[group]; age < ends[group] && !Double.isNaN(schedule[group]); age++) {
                counts[Math.min(age, ages - 1)] += schedule[group] / (ends[group] - lowerBounds[group]);
            }
        }
        return counts;
    }

    private double[] missing() {
        var schedule = new double[lowerBounds.length];
        Arrays.fill(schedule, Double.NaN);
        return schedule;
    }
}
