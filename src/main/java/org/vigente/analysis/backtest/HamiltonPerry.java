package org.vigente.analysis.backtest;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;

/**
 * Hamilton and Perry's (1962) projection as it is usually run: each region's cohort change ratios between two counts are
 * repeated, by five-year group, and its children keep their ratio to women aged 15 to 49.
 *
 * @param span the years between the counts, which are by single age
 */
record HamiltonPerry(Grid earlier, Grid later, int span) {
    private static final int WIDTH = 5;

    /** On a straight line between whole spans. */
    Grid after(int years) {
        Grid from = later;
        for (int done = span; done < years; done += span) {
            from = advance(from);
        }
        double share = ((years - 1) % span + 1) / (double) span;
        return advance(from).scale(share).add(from, 1 - share);
    }

    private Grid advance(Grid opening) {
        Grid expected = aged(earlier);
        Grid closing = aged(opening);
        for (int region = 0; region < closing.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] found = later.row(region, sex);
                double[] survivors = expected.row(region, sex);
                for (int age = span; age < found.length; age++) {
                    int from = Math.max(span, age - age % WIDTH);
                    int to = Math.min(found.length, age - age % WIDTH + WIDTH);
                    double size = Sums.of(survivors, from, to);
                    closing.set(
                            region,
                            sex,
                            age,
                            closing.get(region, sex, age) * (size > 0 ? Sums.of(found, from, to) / size : 1));
                }
            }
            double women = women(later, region) > 0 ? women(closing, region) / women(later, region) : 1;
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < Math.min(span, closing.ages()); age++) {
                    closing.set(region, sex, age, later.get(region, sex, age) * women);
                }
            }
        }
        return closing;
    }

    private Grid aged(Grid people) {
        var aged = new Grid(people.regions(), people.ages());
        for (int region = 0; region < people.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < people.ages(); age++) {
                    aged.add(region, sex, Math.min(age + span, people.ages() - 1), people.get(region, sex, age));
                }
            }
        }
        return aged;
    }

    private static double women(Grid people, int region) {
        return Sums.of(people.row(region, Sex.FEMALE.ordinal()), 15, Math.min(50, people.ages()));
    }
}
