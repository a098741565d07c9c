package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.vigente.engine.demography.AgeWeights;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.stage.evidence.ObservedRates;
import org.vigente.engine.stage.evidence.ObservedRates.Rate;
import org.vigente.engine.study.Regions;

/** Bends the model's rates to the rates observed in a year: regions first, then the wider places. */
record RateFitting(Regions regions, ObservedRates observed, Grid exposure) {
    private static final int FEMALE = Sex.FEMALE.ordinal();
    /** An infant mortality above this is per thousand births. */
    private static final double HIGHEST_PROBABILITY = 0.5;

    /** Changes births per woman, held in the grid's female rows. */
    void fitFertility(Grid rates) {
        List<Rate> schedules = observed.of(ObservedRates.ASFR);
        for (int place : schedules.stream().mapToInt(Rate::place).distinct().toArray()) {
            var listed = new boolean[rates.ages()];
            schedules.stream()
                    .filter(rate -> rate.place() == place)
                    .forEach(rate -> Arrays.fill(listed, rate.fromAge(), rate.toAge(), true));
            for (int age = 0; age < listed.length; age++) {
                if (!listed[age]) {
                    rescale(rates, box(place, FEMALE, age, age + 1), any -> 0);
                }
            }
        }
        inOrder(ObservedRates.ASFR).forEach(rate -> {
            // A last group such as "45 and over" is a rate per woman of its first five years.
            int toAge = rate.toAge() == rates.ages() ? Math.min(rates.ages(), rate.fromAge() + 5) : rate.toAge();
            match(rates, box(rate.place(), FEMALE, rate.fromAge(), toAge), rate.value());
        });
        inOrder(ObservedRates.TFR).forEach(rate -> {
            double now = Sums.of(mean(rates, rate.place(), FEMALE));
            rescale(rates, box(rate.place(), FEMALE, 0, rates.ages()), old -> now > 0 ? old * rate.value() / now : 0);
        });
    }

    void fitMortality(Grid rates) {
        inOrder(ObservedRates.MX)
                .forEach(rate ->
                        match(rates, box(rate.place(), rate.sex(), rate.fromAge(), rate.toAge()), rate.value()));
        inOrder(ObservedRates.E0).forEach(rate -> {
            double factor = StrictMath.exp(-MonotoneRoot.solve(expectancy(rates, rate), rate.value(), -3, 3));
            rescale(rates, box(rate.place(), rate.sex(), 0, rates.ages()), old -> old * factor);
        });
        inOrder(ObservedRates.IMR).forEach(rate -> {
            double dying = Math.min(
                    HIGHEST_PROBABILITY, rate.value() > HIGHEST_PROBABILITY ? rate.value() / 1000 : rate.value());
            match(rates, box(rate.place(), rate.sex(), 0, 1), dying / (1 - InfantRule.FIRST_YEAR_LOST * dying));
        });
    }

    /** Life expectancy in the rate's place as a rising function of the log of a divisor of all its death rates. */
    private DoubleUnaryOperator expectancy(Grid rates, Rate rate) {
        List<Sex> sexes = rate.sex() == Group.BOTH_SEXES ? List.of(Sex.values()) : List.of(Sex.at(rate.sex()));
        List<double[]> schedules = sexes.stream()
                .map(sex -> mean(rates, rate.place(), sex.ordinal()))
                .toList();
        return logDivisor -> {
            double mean = 0;
            for (int i = 0; i < sexes.size(); i++) {
                double[] mx = Sums.scaledTo(schedules.get(i), Sums.of(schedules.get(i)) * StrictMath.exp(-logDivisor));
                mean += LifeTable.lifeExpectancy(sexes.get(i), mx) / sexes.size();
            }
            return mean;
        };
    }

    private double[] mean(Grid rates, int place, int sex) {
        return new AgeWeights(exposure, regions.members(place), sex).mean(region -> rates.row(region, sex));
    }

    private Stream<Rate> inOrder(String measure) {
        return observed.of(measure).stream()
                .sorted(Comparator.comparingInt(rate -> regions.members(rate.place()).length));
    }

    private Group box(int place, int sex, int fromAge, int toAge) {
        return new Group(regions.members(place), sex, fromAge, toAge, 0);
    }

    /** Scales a box so that its mean rate, weighted by exposure, is the value. */
    private void match(Grid rates, Group box, double value) {
        var events = new double[1];
        box.forEachCell(rates, i -> events[0] += rates.values()[i] * exposure.values()[i]);
        double factor = events[0] > 0 ? value * box.sumIn(exposure) / events[0] : 0;
        rescale(rates, box, old -> events[0] > 0 ? old * factor : value);
    }

    private static void rescale(Grid rates, Group box, DoubleUnaryOperator change) {
        box.forEachCell(rates, i -> rates.values()[i] = change.applyAsDouble(rates.values()[i]));
    }
}
