package org.vigente.analysis.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one indicator was forecast at one horizon. Every figure is a percentage.
 *
 * @param methods the study's own errors, then each baseline's on the same trials
 * @param within80 the share of outcomes inside the 80% interval, if there are intervals
 */
public record Score(
        String indicator,
        int horizon,
        int trials,
        Map<String, Miss> methods,
        @Nullable Double within80,
        @Nullable Double within95) {

    /**
     * One method's errors.
     *
     * @param error the mean absolute percentage error
     * @param bias the mean percentage error, above zero where forecasts were too high
     */
    public record Miss(double error, double bias) {}

    /** One for each indicator, in the order met, and each of its horizons. */
    public static List<Score> allOf(List<ForecastOutcome> trials) {
        Map<String, Map<Integer, List<ForecastOutcome>>> groups = new LinkedHashMap<>();
        trials.forEach(trial -> groups.computeIfAbsent(trial.indicator(), added -> new TreeMap<>())
                .computeIfAbsent(trial.horizon(), added -> new ArrayList<>())
                .add(trial));
        return groups.values().stream()
                .flatMap(byHorizon -> byHorizon.values().stream())
                .map(Score::of)
                .toList();
    }

    /** The trials together, under the first one's indicator and horizon. A baseline that some lack is left out. */
    public static Score of(List<ForecastOutcome> trials) {
        ForecastOutcome first = trials.get(0);
        Map<String, Miss> methods = new LinkedHashMap<>();
        for (String method : first.forecasts().keySet()) {
            if (trials.stream().allMatch(trial -> trial.forecasts().containsKey(method))) {
                ToDoubleFunction<ForecastOutcome> error =
                        trial -> trial.forecasts().getOrDefault(method, 0.0) / trial.actual() - 1;
                methods.put(
                        method,
                        new Miss(
                                percent(trials, trial -> Math.abs(error.applyAsDouble(trial))),
                                percent(trials, error)));
            }
        }
        return new Score(
                first.indicator(), first.horizon(), trials.size(), methods, within(trials, 1, 3), within(trials, 0, 4));
    }

    private static @Nullable Double within(List<ForecastOutcome> trials, int low, int high) {
        if (trials.stream().anyMatch(trial -> trial.interval().isEmpty())) {
            return null;
        }
        return percent(
                trials,
                trial -> trial.interval().get(low) <= trial.actual()
                                && trial.actual() <= trial.interval().get(high)
                        ? 1
                        : 0);
    }

    private static double percent(List<ForecastOutcome> trials, ToDoubleFunction<ForecastOutcome> figure) {
        double sum = 0;
        for (ForecastOutcome trial : trials) {
            sum += figure.applyAsDouble(trial);
        }
        return 100 * sum / trials.size();
    }
}
