package org.vigente.engine.method.targets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.FertilitySchedule;
import org.vigente.engine.method.fertility.AdjustedFertility;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.study.Study;

/** A forecast's fertility rates, scaled to targets of total fertility and tilted to those of the mean age. */
final class TargetFertility {
    /** As logarithms: of the factor on all rates, and of the tilt for each year of age. */
    private static final double LARGEST_SCALE = 5;

    private static final double LARGEST_TILT = 1;

    /** Where regions have targets, meeting one indicator moves the other a little, and less each time. */
    private static final int ROUNDS = 8;

    private TargetFertility() {}

    static FertilityPath path(FertilityPath forecast, List<Sample> samples, Targets targets, Study study) {
        Grid latest = RegionalRates.latestPopulation(samples, study);
        int last = RegionalRates.lastYear(samples, study);
        Map<Integer, RegionalRates> years = new HashMap<>();
        IntFunction<RegionalRates> ratesIn = year -> years.computeIfAbsent(
                year, asked -> new RegionalRates(forecast.rates(asked), latest, Sex.FEMALE.ordinal()));
        List<PlacePath> totals = PlacePath.allOf(
                targets.of(TargetIndicator.TFR),
                study.regions(),
                place -> last,
                (members, year) -> Sums.of(ratesIn.apply(year).mean(members)));
        List<PlacePath> ages = PlacePath.allOf(
                targets.of(TargetIndicator.MEAN_AGE_CHILDBEARING),
                study.regions(),
                place -> last,
                (members, year) -> meanAge(ratesIn.apply(year).mean(members)));
        int rounds = totals.isEmpty()
                        || ages.isEmpty()
                        || (totals.size() + ages.size() == 2
                                && totals.get(0).free().equals(ages.get(0).free()))
                ? 1
                : ROUNDS;
        return new AdjustedFertility(forecast, latest, (year, forecasts) -> {
            var rates = new RegionalRates(forecasts.scaled(1), forecasts.population(), forecasts.sex());
            for (int round = 0; round < rounds; round++) {
                ages.forEach(place ->
                        place.meet(year, rates, TargetFertility::meanAge, TargetFertility::tilted, LARGEST_TILT));
                totals.forEach(place -> place.meet(year, rates, Sums::of, TargetFertility::scaled, LARGEST_SCALE));
            }
            return rates.rates();
        });
    }

    private static double meanAge(double[] rates) {
        return FertilitySchedule.meanAge(FertilitySchedule.shares(rates));
    }

    private static double[] scaled(double[] rates, double logFactor) {
        return Sums.scaledTo(rates, Sums.of(rates) * StrictMath.exp(logFactor));
    }

    /** f(x) exp(tilt x), with the same total. */
    static double[] tilted(double[] rates, double tilt) {
        var tilted = new double[rates.length];
        Arrays.setAll(tilted, age -> rates[age] > 0 ? rates[age] * StrictMath.exp(tilt * age) : 0);
        return Sums.scaledTo(tilted, Sums.of(rates));
    }
}
