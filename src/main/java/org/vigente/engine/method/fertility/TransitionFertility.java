package org.vigente.engine.method.fertility;

import java.util.List;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.PaceByLevel;
import org.vigente.engine.demography.fertility.DampedTrend;
import org.vigente.engine.demography.fertility.FertilityTransition;
import org.vigente.engine.demography.fertility.Postponement;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.step.StepNotes;

/** The nation on a {@link FertilityTransition}, its ages moved by {@link Postponement}, and the regions' held ratios. */
public record TransitionFertility(double longRun) implements FertilityMethod {
    public static final Method<FertilityMethod> METHOD = new Method<>(
            "fertility.transition",
            List.of(TrendFertility.LONG_RUN),
            (options, study) -> new TransitionFertility(options.number(TrendFertility.LONG_RUN)));

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.BIRTHS);
        List<Sample> fertile = TrendFertility.fertile(samples);
        if (fertile.isEmpty()) {
            double[][] none = HeldRates.fertility(samples);
            return year -> none;
        }
        DampedTrend trend = TrendFertility.trend(fertile, longRun);
        List<Sample> aged = fertile.stream().filter(Sample::byAge).toList();
        var postponement = new Postponement(
                aged.stream().mapToInt(Sample::year).toArray(),
                aged.stream()
                        .map(sample -> HeldRates.nationalFertility(List.of(sample)))
                        .toArray(double[][]::new),
                aged.stream().mapToDouble(TrendFertility::births).toArray(),
                trend.lastYear(),
                FertilityTransition.share(trend.level(), PaceByLevel.FERTILITY));
        var level = new FertilityTransition(trend, postponement.pace(), PaceByLevel.FERTILITY);
        double[] pattern = HeldRates.latestFertility(fertile);
        RegionalDifferences regions = RegionalDifferences.ofFertility(samples);
        return year -> regions.fertility(Sums.scaledTo(
                postponement.moved(pattern, year - trend.lastYear()), level.at(Math.max(year, trend.lastYear()))));
    }
}
