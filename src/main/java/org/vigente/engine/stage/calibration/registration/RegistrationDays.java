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
     * <p>Where the days were not kept, they are supposed. Events of the month itself gather as it goes on, so with f of it
     * gone f^2 of them are in. Those of earlier months tail off as fast as they do from that delay to the next.
     */
    double shareBy(double days, double elapsed, int delay, double[] byDelay) {
        int next = (int) days + 1;
        double known = Sums.of(shares, 1, Math.min(next, shares.length))
                + (next < shares.length ? (days + 1 - next) * shares[next] : 0);
        if (shares[Cell.NO_DAY] == 0) {
            return Math.min(1, known);
        }
        double supposed = elapsed * elapsed;
        if (delay > 0) {
            double ratio = delay + 1 < byDelay.length ? (byDelay[delay] + 1) / (byDelay[delay + 1] + 1) : 1;
            double fall = Summaries.clamp(StrictMath.log(ratio), -STEEPEST_FALL, STEEPEST_FALL);
            supposed = fall == 0 ? elapsed : StrictMath.expm1(-fall * elapsed) / StrictMath.expm1(-fall);
        }
        return Math.min(1, known + shares[Cell.NO_DAY] * supposed);
    }
}
