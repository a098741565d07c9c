package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;

/** A run of months in which a region reported next to nothing while the others went on. */
public record Outage(int region, Period period) {
    private static final double SILENT_SHARE = 0.25;

    /** With fewer events than this expected in the run, chance explains it. */
    private static final double CHANCE_EVENTS = 25;

    private static final double MEMORY = 0.95;
    private static final int LEAST_HISTORY = 3;
    private static final double EDGE_DEVIATIONS = 3;

    /** A region's usual ratio to the other regions says what it should have had, however thin the month is. */
    static List<Outage> find(RegisteredEvents register, Period span, IntPredicate judged) {
        int regions = register.regions();
        List<Outage> outages = new ArrayList<>();
        if (regions == 1) {
            return outages;
        }
        double[][] counts = register.occurredByPlace(span);
        var placed = new double[span.months()];
        for (int region = 0; region < regions; region++) {
            for (int i = 0; i < placed.length; i++) {
                placed[i] += counts[region][i];
            }
        }
        var open = new boolean[span.months()];
        for (int i = 0; i < open.length; i++) {
            open[i] = judged.test(span.firstMonth() + i);
        }
        for (int region = 0; region < regions; region++) {
            var seen = new double[span.months()];
            double[] expected = expect(counts[region], placed, counts[regions], seen);
            for (int from = 0; from < seen.length; from++) {
                int to = from;
                while (to < seen.length && open[to] && seen[to] <= SILENT_SHARE * expected[to]) {
                    to++;
                }
                if (Sums.of(expected, from, to) >= CHANCE_EVENTS) {
                    // Reporting seldom stops or resumes on the first of a month.
                    int first = from > 0 && isShort(seen, expected, from - 1) ? from - 1 : from;
                    int end = to < seen.length && open[to] && isShort(seen, expected, to) ? to + 1 : to;
                    outages.add(new Outage(region, new Period(span.firstMonth() + first, end - first)));
                }
                from = to;
            }
        }
        return outages;
    }

    /** Also fills {@code seen}: the region's count, with any excess of events that lost their region. */
    private static double[] expect(double[] own, double[] placed, double[] unplaced, double[] seen) {
        var expected = new double[own.length];
        double ownSum = 0;
        double othersSum = 0;
        double unplacedSum = 0;
        int months = 0;
        for (int i = 0; i < own.length; i++) {
            double others = placed[i] - own[i];
            seen[i] = own[i];
            if (months >= LEAST_HISTORY) {
                expected[i] = others * ownSum / othersSum;
                seen[i] += Math.max(0, unplaced[i] - 2 * others * unplacedSum / othersSum);
            }
            // Empty months of a tiny region are ordinary, and must count towards its usual ratio.
            if (others > 0 && (own[i] > SILENT_SHARE * expected[i] || expected[i] < 1)) {
                ownSum = MEMORY * ownSum + own[i];
                othersSum = MEMORY * othersSum + others;
                unplacedSum = MEMORY * unplacedSum + unplaced[i];
                months++;
            }
        }
        return expected;
    }

    private static boolean isShort(double[] seen, double[] expected, int i) {
        return seen[i] < expected[i] - EDGE_DEVIATIONS * Math.sqrt(expected[i]);
    }
}
