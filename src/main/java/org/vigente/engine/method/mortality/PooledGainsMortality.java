package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.PaceByLevel;
import org.vigente.engine.demography.mortality.MortalityForecast;
import org.vigente.engine.demography.mortality.PooledGains;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.step.StepNotes;

/** The nation's life expectancy by {@link PooledGains}, and the regions at their held ratios to its rates. */
public final class PooledGainsMortality implements MortalityMethod {
    public static final Method<MortalityMethod> METHOD =
            new Method<>("mortality.pooled-gains", List.of(), (options, study) -> new PooledGainsMortality());

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.DEATHS);
        MortalityForecast forecast = LeeCarterMortality.forecast(samples);
        PooledGains gains = forecast.gains(PaceByLevel.LIFE_EXPECTANCY);
        RegionalDifferences regions = RegionalDifferences.ofMortality(samples);
        return asked -> {
            int year = Math.max(asked, forecast.lastYear());
            double[] expectancy = gains.lifeExpectancy(year - forecast.lastYear());
            var national = new double[Sex.COUNT][];
            for (Sex sex : Sex.values()) {
                double shock = forecast.shock(year, sex);
                national[sex.ordinal()] = Arrays.stream(
                                PooledGains.reaching(sex, forecast.ordinaryRates(year, sex), expectancy[sex.ordinal()]))
                        .map(rate -> rate * shock)
                        .toArray();
            }
            return regions.mortality(national);
        };
    }
}
