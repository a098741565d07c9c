package org.vigente.engine.stage.calibration.registration;

import java.util.HashMap;
import java.util.Map;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;

/**
 * How one period's events fell among the days of one month of registration.
 *
 * @param shares by day of the month; at {@link Cell#NO_DAY}, the share that is known by month only
 */
public record RegistrationDays(double[] shares) {
    static final int MOST_DAYS = 31;
    static final RegistrationDays UNKNOWN = new RegistrationDays(new double[] {1});

    /** The most that registrations are taken to fall within a month, as a logarithm. */
    private static final double STEEPEST_FALL = 3;

    private static final double GENTLEST_FALL = 0.01;

    /** By month of registration, for the months that have any day. */
    static Map<Integer, RegistrationDays> of(Block block) {
        Map<Integer, double[]> months = new HashMap<>();
        for (Block.DayTotal total : block.dayTotals()) {
            if (total.amount() > 0) {
                double[] days = months.computeIfAbsent(total.month(), month -> new double[MOST_DAYS + 1]);
                days[total.day()] += total.amount();
                days[Cell.NO_DAY] -= total.amount();
            }
        }
        Map<Integer, RegistrationDays> spread = new HashMap<>();
        if (!months.isEmpty()) {
            block.forEach((cell, amount) -> {
                double[] days = months.get(cell.registered());
                if (days != null) {
                    days[Cell.NO_DAY] += amount;
                }
            });
        }
        months.forEach((month, days) -> {
            days[Cell.NO_DAY] = Math.max(0, days[Cell.NO_DAY]);
            spread.put(month, new RegistrationDays(Sums.scaledTo(days, 1)));
        });
        return spread;
    }

    /**
     * The share that was registered in the first {@code days} of the month, which are the share {@code elapsed} of it.
     *
     * <p>Where the days were not kept, delays are supposed to be exponential, at the rate at which registrations fall from one
     * month of delay to the next.
     */
    double shareBy(double days, double elapsed, int delay, double[] byDelay) {
        int next = (int) days + 1;
        double known = Sums.of(shares, 1, Math.min(next, shares.length))
                + (next < shares.length ? (days + 1 - next) * shares[next] : 0);
        if (shares[Cell.NO_DAY] == 0) {
            return Math.min(1, known);
        }
        int from = Math.max(1, delay);
        double ratio = from + 1 < byDelay.length ? (byDelay[from] + 1) / (byDelay[from + 1] + 1) : 1;
        double fall = Summaries.clamp(StrictMath.log(ratio), GENTLEST_FALL, STEEPEST_FALL);
        double tail = -StrictMath.expm1(-fall * elapsed);
        double whole = -StrictMath.expm1(-fall);
        double supposed = delay > 0 ? tail / whole : (fall * elapsed - tail) / (fall - whole);
        return Math.min(1, known + shares[Cell.NO_DAY] * supposed);
    }
}
