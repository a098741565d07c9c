package org.vigente.engine.method.targets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.PooledGains;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.AdjustedMortality;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.study.Study;

/** A forecast's death rates, moved along the standard pattern of improvement to targets of life expectancy. */
final class TargetMortality {
    /** The furthest that rates are moved, in years of standard improvement. */
    private static final double FURTHEST = 400;

    private TargetMortality() {}

    static MortalityPath path(MortalityPath forecast, List<Sample> samples, Targets targets, Study study) {
        Grid latest = RegionalRates.latestPopulation(samples, study);
        Map<Integer, Grid> years = new HashMap<>();
        List<List<PlacePath>> bySex = Arrays.stream(Sex.values())
                .map(sex -> PlacePath.allOf(
                        targets.of(TargetIndicator.lifeExpectancy(sex)),
                        study.regions(),
                        place -> RegionalRates.lastYear(samples, study),
                        (members, year) -> expectancy(
                                study,
                                sex,
                                RegionalRates.of(years.computeIfAbsent(year, forecast::rates), latest, sex.ordinal())
                                        .mean(members))))
                .toList();
        return new AdjustedMortality(forecast, latest, (year, forecasts) -> {
            var rates = new RegionalRates(forecasts.scaled(1), forecasts.population(), forecasts.sex());
            for (PlacePath place : bySex.get(rates.sex())) {
                place.meet(
                        year, rates, mx -> expectancy(study, Sex.at(rates.sex()), mx), PooledGains::improved, FURTHEST);
            }
            return rates.rates();
        });
    }

    private static double expectancy(Study study, Sex sex, double[] mx) {
        return LifeTable.complete(sex, mx, study.lifeTable()).lifeExpectancy();
    }
}
