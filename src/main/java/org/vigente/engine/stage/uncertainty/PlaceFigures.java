package org.vigente.engine.stage.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.stage.tables.Indicator;
import org.vigente.engine.stage.tables.Persons;
import org.vigente.engine.stage.tables.PlaceYear;
import org.vigente.engine.study.Study;

/** Turns one place's departures from the central path into its indicators, in every trajectory. */
record PlaceFigures(
        Study study, BoundedIndicators bounded, List<PublishedYear> frames, int place, PlaceTrajectories paths) {

    /** A region's weight in a wider place's rates. One with no events in a year still has rates of its own. */
    static double weight(double events) {
        return events + 1e-6;
    }

    /** In one published year, in the order of {@link BoundedIndicators#labels}. */
    List<Simulated> in(int i) {
        PublishedYear frame = frames.get(i);
        var central = new PlaceYear(study, place, frame.output());
        var people = new double[bounded.groups().size()][];
        Arrays.setAll(people, group -> counts(central.count(bounded.groups().get(group)), paths.people()[group][i]));
        double tfr = frame.rates().totalFertility()[place];
        double births = sum(frame.births(), PlaceFigures::weight);
        List<Simulated> all = new ArrayList<>(List.of(
                plain(people[0]),
                plain(counts(sum(frame.births(), events -> events), paths.births()[i])),
                plain(counts(sum(frame.deaths(), events -> events), paths.deaths()[i])),
                new Simulated(widened(paths.fertility()[i]), more -> tfr * (1 + more / births)),
                expectancy(frame, Sex.FEMALE, paths.mortality()[0][i]),
                expectancy(frame, Sex.MALE, paths.mortality()[1][i])));
        for (Indicator indicator : bounded.byAge()) {
            double[] above = sumOf(indicator.above(), people);
            if (indicator.isCount()) {
                all.add(plain(above));
                continue;
            }
            // No group falls below zero, which skews a ratio of few people.
            double[] below = sumOf(indicator.below(), people);
            Arrays.setAll(above, path -> Indicator.ratio(100 * above[path], below[path]));
            double main =
                    Indicator.ratio(100 * countOf(indicator.above(), central), countOf(indicator.below(), central));
            all.add(new Simulated(above, DoubleUnaryOperator.identity(), main));
        }
        for (int series = 0; series < bounded.derived().size(); series++) {
            all.add(plain(
                    counts(central.derived(bounded.derived().get(series)), paths.people()[people.length + series][i])));
        }
        return all;
    }

    /**
     * The quantiles of the year in which the population is greatest among the first so many published years, and then the
     * probability that it is not the last of them. A quantile is missing where the population is still growing at the end.
     */
    double[] peak(int years) {
        int trajectories = paths.births()[0].length;
        var most = new double[trajectories];
        var when = new int[trajectories];
        for (int i = 0; i < years; i++) {
            double[] people = counts(sum(frames.get(i).population(), persons -> persons), paths.people()[0][i]);
            for (int path = 0; path < trajectories; path++) {
                when[path] = people[path] > most[path] ? i : when[path];
                most[path] = Math.max(most[path], people[path]);
            }
        }
        Arrays.sort(when);
        var figures = new double[Simulated.PROBABILITIES.length + 1];
        for (int q = 0; q < Simulated.PROBABILITIES.length; q++) {
            int i = when[(int) Math.rint(Simulated.PROBABILITIES[q] * (trajectories - 1))];
            figures[q] = i == years - 1 ? Double.NaN : frames.get(i).year();
        }
        figures[figures.length - 1] =
                Arrays.stream(when).filter(i -> i < years - 1).count() / (double) trajectories;
        return figures;
    }

    /** Life expectancy falls as the factor on death rates rises. */
    private Simulated expectancy(PublishedYear frame, Sex sex, float[] departures) {
        double[] mx = frame.nation().mortality()[sex.ordinal()];
        double deaths = sum(frame.deaths(), PlaceFigures::weight);
        double central = frame.rates().lifeExpectancy()[sex.ordinal()][place];
        double national = LifeTable.lifeExpectancy(sex, mx);
        return new Simulated(widened(departures), more -> {
            double factor = Math.max(0, 1 + more / deaths);
            double[] rates = Arrays.stream(mx).map(rate -> rate * factor).toArray();
            return central * (LifeTable.lifeExpectancy(sex, rates) / national);
        });
    }

    private static double countOf(List<Persons> groups, PlaceYear central) {
        return Sums.of(groups.stream().mapToDouble(central::count).toArray());
    }

    private double[] sumOf(List<Persons> groups, double[][] people) {
        var sum = new double[people[0].length];
        for (Persons group : groups) {
            double[] more = people[bounded.groups().indexOf(group)];
            Arrays.setAll(sum, path -> sum[path] + more[path]);
        }
        return sum;
    }

    private double sum(double[] byRegion, DoubleUnaryOperator each) {
        double sum = 0;
        for (int region : study.regions().members(place)) {
            sum += each.applyAsDouble(byRegion[region]);
        }
        return sum;
    }

    private static Simulated plain(double[] figures) {
        return new Simulated(figures, DoubleUnaryOperator.identity());
    }

    private static double[] counts(double central, float[] departures) {
        var counts = new double[departures.length];
        Arrays.setAll(counts, path -> Math.max(0, central + departures[path]));
        return counts;
    }

    private static double[] widened(float[] values) {
        var wide = new double[values.length];
        Arrays.setAll(wide, path -> values[path]);
        return wide;
    }
}
