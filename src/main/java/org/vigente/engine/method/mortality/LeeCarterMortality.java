package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.MortalityForecast;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.step.StepNotes;

/** The nation's death rates by a {@link MortalityForecast}, and the regions' at their held ratios to them. */
public final class LeeCarterMortality implements MortalityMethod {
    public static final Method<MortalityMethod> METHOD =
            new Method<>("mortality.lee-carter", List.of(), (options, study) -> new LeeCarterMortality());

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.DEATHS);
        MortalityForecast forecast = forecast(samples);
        RegionalDifferences regions = RegionalDifferences.ofMortality(samples);
        return year -> {
            var national = new double[Sex.COUNT][];
            Arrays.setAll(national, sex -> forecast.rates(Math.max(year, forecast.lastYear()), Sex.at(sex)));
            return regions.mortality(national);
        };
    }

    /**
     * Years after the last one with ages tell only the level. They hold copies of that year's pattern, with its chance
     * bumps and any epidemic's, so their deaths are spread again by the smooth pattern of the last ordinary years.
     */
    static MortalityForecast forecast(List<Sample> samples) {
        int[] years = samples.stream().mapToInt(Sample::year).toArray();
        var deaths = new double[years.length][][];
        var exposure = new double[years.length][][];
        int aged = 0;
        for (int t = 0; t < years.length; t++) {
            Sample sample = samples.get(t);
            deaths[t] = national(sample::nationalCounts, sample.covered());
            exposure[t] = national(sample::nationalExposure, sample.covered());
            aged = sample.byAge() ? t + 1 : aged;
        }
        if (aged > 0 && aged < years.length) {
            MortalityForecast byAge = MortalityForecast.fit(
                    Arrays.copyOf(years, aged), Arrays.copyOf(deaths, aged), Arrays.copyOf(exposure, aged));
            double[][] pattern = {byAge.recentPattern(Sex.at(0)), byAge.recentPattern(Sex.at(1))};
            for (int t = aged; t < years.length; t++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    double[] expected = pattern[sex].clone();
                    for (int age = 0; age < expected.length; age++) {
                        expected[age] *= exposure[t][sex][age];
                    }
                    deaths[t][sex] = Sums.scaledTo(expected, Sums.of(deaths[t][sex]));
                }
            }
        }
        return MortalityForecast.fit(years, deaths, exposure);
    }

    /** A part of a year weighs as that part. */
    private static double[][] national(IntFunction<double[]> bySex, double covered) {
        var sums = new double[Sex.COUNT][];
        Arrays.setAll(
                sums,
                sex -> Arrays.stream(bySex.apply(sex))
                        .map(value -> covered * Math.max(0, value))
                        .toArray());
        return sums;
    }
}
