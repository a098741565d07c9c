package org.vigente.engine.method.fertility;

import java.util.List;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.DampedTrend;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;

/** The nation's total fertility on a {@link DampedTrend}, with its latest age pattern and the regions' held ratios. */
public record TrendFertility(double longRun) implements FertilityMethod {
    public static final SettingKey LONG_RUN =
            SettingKey.number("fertility.damped-trend.long-run", 0.5, 8).orElse(DampedTrend.DEFAULT_LONG_RUN);
    public static final Method<FertilityMethod> METHOD = new Method<>(
            "fertility.damped-trend",
            List.of(LONG_RUN),
            (options, study) -> new TrendFertility(options.number(LONG_RUN)));

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.BIRTHS);
        List<Sample> fertile = fertile(samples);
        if (fertile.isEmpty()) {
            double[][] none = HeldRates.fertility(samples);
            return year -> none;
        }
        DampedTrend trend = trend(fertile, longRun);
        double[] pattern = HeldRates.latestFertility(fertile);
        RegionalDifferences regions = RegionalDifferences.ofFertility(samples);
        return year -> regions.fertility(Sums.scaledTo(pattern, trend.at(Math.max(year, trend.lastYear()))));
    }

    static List<Sample> fertile(List<Sample> samples) {
        return samples.stream()
                .filter(sample -> HeldRates.totalFertility(sample) > 0)
                .toList();
    }

    static DampedTrend trend(List<Sample> fertile, double longRun) {
        return DampedTrend.fit(
                fertile.stream().mapToInt(Sample::year).toArray(),
                fertile.stream().mapToDouble(HeldRates::totalFertility).toArray(),
                fertile.stream().mapToDouble(TrendFertility::births).toArray(),
                longRun);
    }

    /** A part of a year weighs as that part. */
    static double births(Sample sample) {
        return Math.max(1, sample.total() * sample.covered());
    }
}
