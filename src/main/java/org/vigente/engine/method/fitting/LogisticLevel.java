package org.vigente.engine.method.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;

/**
 * The settings of an {@link AnchoredLogistic} that fertility and mortality share, and its fit to a history.
 *
 * @param years how many of the latest calendar years are fitted
 * @param window the years in each centred mean
 * @param convergeBy the year in which the anchoring has faded, if the study states it
 */
public record LogisticLevel(int years, int window, OptionalInt convergeBy) {
    /** Over fewer years than these, a slope is mostly chance, and a logistic would carry it to an asymptote. */
    public static final int LEAST_YEARS = 5;

    private static final int YEARS_TO_CONVERGE = 40;
    private static final double LEAST_COVERED = 0.5;

    public static final SettingKey YEARS =
            SettingKey.integer("logistic.years", LEAST_YEARS, 200).orElse(15);
    public static final SettingKey SMOOTH_YEARS =
            SettingKey.integer("logistic.smooth-years", 1, 9).orElse(3);
    public static final SettingKey CONVERGE_BY = SettingKey.integer("logistic.converge-by", 1500, 2800);
    public static final SettingKey PATTERN_YEARS =
            SettingKey.integer("logistic.pattern-years", 1, 30).orElse(3);
    public static final SettingKey REGIONAL_YEARS =
            SettingKey.integer("logistic.regional-years", 1, 30).orElse(5);

    public static LogisticLevel of(Options options) {
        return new LogisticLevel(
                options.integer(YEARS), options.odd(SMOOTH_YEARS), options.optionalInteger(CONVERGE_BY));
    }

    /** The years to be fitted. One less than half observed is mostly the model's own work, and is left out. */
    public List<Sample> fitted(List<Sample> samples) {
        List<Sample> seen = samples.stream()
                .filter(sample -> sample.covered() >= LEAST_COVERED)
                .toList();
        return seen.stream()
                .filter(sample -> sample.year() > seen.get(seen.size() - 1).year() - years)
                .toList();
    }

    public AnchoredLogistic.LogisticFit fit(
            List<Sample> fitted, ToDoubleFunction<Sample> level, double lower, double upper) {
        if (fitted.isEmpty()) {
            return new AnchoredLogistic.TooFewYears(0);
        }
        int first = fitted.get(0).year();
        var series = new double[fitted.get(fitted.size() - 1).year() - first + 1];
        Arrays.fill(series, Double.NaN);
        fitted.forEach(sample -> series[sample.year() - first] = level.applyAsDouble(sample));
        AnchoredLogistic.LogisticFit fit = AnchoredLogistic.fit(first, series, lower, upper, window);
        return series.length < LEAST_YEARS && fit instanceof AnchoredLogistic.LogisticCurve
                ? new AnchoredLogistic.TooFewYears(fitted.size())
                : fit;
    }

    /** The stated year of convergence, or else one that keeps its distance from the last observed year. */
    public int convergeBy(int lastYear) {
        return convergeBy.orElse(lastYear + YEARS_TO_CONVERGE);
    }

    /** Says why a fit found no curve, and that the default method takes over. */
    public static void warnOfFallback(
            AnchoredLogistic.LogisticFit fit, Message level, String fallback, StepNotes notes) {
        Message instead = Message.of("method.default-takes-over", fallback);
        if (fit instanceof AnchoredLogistic.PastAsymptote past) {
            notes.warn(
                    "past-asymptote",
                    Message.of("method.past-asymptote", level, past.value(), past.year(), past.asymptote(), instead));
        } else {
            notes.warn("short-history", Message.of("method.short-history", level, LEAST_YEARS, instead));
        }
    }

    /** Puts the fitted line into the {@code calibration} table. */
    public static void record(AnchoredLogistic.LogisticCurve curve, String component, String level, StepNotes notes) {
        String year = String.valueOf(curve.anchorYear());
        double anchor = curve.anchorValue();
        double slope = curve.logit().slope();
        notes.record(
                new StepNotes.CalibrationRow("", component, "logistic", level, year, anchor, anchor, anchor, true));
        notes.record(new StepNotes.CalibrationRow(
                "", component, "logistic", level + "_logit_slope", year, slope, slope, slope, true));
    }
}
