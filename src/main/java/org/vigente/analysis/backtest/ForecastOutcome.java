package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * One figure as it was forecast and as it turned out.
 *
 * @param origin the last year, or month, that had ended
 * @param asOf the day whose knowledge was used
 * @param horizon years after the origin; in a monthly test, months before it
 * @param forecasts by method: the study's own, then the baselines
 * @param interval the figures of its row in the annex, lowest first, if the study draws trajectories
 */
public record ForecastOutcome(
        String indicator,
        String origin,
        LocalDate asOf,
        int horizon,
        double actual,
        Map<String, Double> forecasts,
        List<Double> interval) {

    /** The method that is the study as written. */
    public static final String STUDY = "study";
}
