package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Study;

/** Reads the rates of a derived series. An age or a sex that has no row has the rate 0. */
final class DerivedRates {

    private static final String RATE = "rate";
    private static final String AGE_SPAN = "age_span";
    private static final int SINGLE_AGES = Cell.MAX_AGE + 1;

    /** A table that ends at such an age, and does not say where its last group ends, means "and over". */
    private static final int OLD_GROUP = 60;

    private static final int OLD_SINGLE_AGE = 80;

    /** Beyond this age there are too few people for a change of rate to matter. */
    private static final int OLDEST_THAT_MATTERS = 100;

    private final DataTable table;
    private final Study study;
    private final AgeGroups ages;
    private final boolean lastIsOpen;

    DerivedRates(DataTable table, Study study) {
        this.table = table.require("age", RATE);
        this.study = study;
        this.ages = new AgeGroups(table);
        int[] starts = ages.lowerBounds();
        if (starts.length == 0) {
            throw table.invalid(0, "age", Message.of("tables.rate-without-age"));
        }
        int last = starts[starts.length - 1];
        this.lastIsOpen = (ages.isSingle() || starts.length == 1)
                ? last >= OLD_SINGLE_AGE
                : last >= OLD_GROUP || last - starts[starts.length - 2] > 5;
    }

    /** For each place that has rows, by year, the rates by sex and by the study's age groups. */
    Map<Integer, NavigableMap<Integer, double[][]>> byPlace() {
        Map<Integer, NavigableMap<Integer, List<Integer>>> rows = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            // A row for all ages together is the mean of the others.
            if (ages.isStated(row)) {
                rows.computeIfAbsent(study.regions().place(table, row, "region"), added -> new TreeMap<>())
                        .computeIfAbsent(table.has("year") ? table.integer(row, "year") : 0, added -> new ArrayList<>())
                        .add(row);
            }
        }
        Map<Integer, NavigableMap<Integer, double[][]>> places = new TreeMap<>();
        rows.forEach((place, years) ->
                years.forEach((year, own) -> places.computeIfAbsent(place, added -> new TreeMap<>())
                        .put(year, new double[][] {schedule(own, Sex.FEMALE), schedule(own, Sex.MALE)})));
        return places;
    }

    /** A sex's own rows stand in place of those for both. */
    private double[] schedule(List<Integer> rows, Sex sex) {
        var single = new double[SINGLE_AGES];
        for (int wanted : new int[] {Group.BOTH_SEXES, sex.ordinal()}) {
            var given = new boolean[SINGLE_AGES];
            for (int row : rows) {
                int end = AgeGroups.sex(table, row) == wanted ? end(row) : 0;
                for (int age = ages.age(row); age < end; age++) {
                    if (given[age]) {
                        throw table.invalid(row, "age", Message.of("tables.rate-given-twice", age));
                    }
                    given[age] = true;
                    single[age] = rate(row);
                }
            }
        }
        return grouped(single);
    }

    private double rate(int row) {
        double rate = table.number(row, RATE);
        if (rate < 0) {
            throw table.invalid(row, RATE, Message.of("tables.negative-rate"));
        }
        return rate;
    }

    private int end(int row) {
        if (!table.has(AGE_SPAN)) {
            return Math.min(SINGLE_AGES, ages.end(row, lastIsOpen));
        }
        return table.isEmpty(row, AGE_SPAN)
                ? SINGLE_AGES
                : Math.min(SINGLE_AGES, ages.age(row) + Math.max(1, table.integer(row, AGE_SPAN)));
    }

    /** People are taken to be spread evenly within an age group. */
    private double[] grouped(double[] single) {
        int step = study.timeline().step();
        int open = study.openAge();
        for (int age = open + 1; age < OLDEST_THAT_MATTERS; age++) {
            if (single[age] != single[open]) {
                throw BadInputException.of("tables.rates-past-open-age", table.file(), age, open);
            }
        }
        var groups = new double[open / step + 1];
        Arrays.setAll(
                groups,
                group ->
                        group * step == open ? single[open] : Sums.of(single, group * step, (group + 1) * step) / step);
        return groups;
    }
}
