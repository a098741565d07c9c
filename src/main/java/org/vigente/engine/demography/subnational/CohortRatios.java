package org.vigente.engine.demography.subnational;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * The cohort-ratio method for parts of a larger area (Duchesne 1987; INE's urban and rural projections for Chile, section
 * 2.2): Area(x+5, t+5) = Area(x, t) CT(x) K(x), where CT is the cohort's ratio in the parent's projection and K is the
 * area's difference from the parent between two censuses.
 *
 * <p>Arrays are one sex's five-year groups from 0, the last open. Ratios are indexed by the group reached: 0 is birth to
 * ages 0-4, and the last is from the last two groups into the open one. One period's migration is repeated for ever, and
 * small areas' factors are noisy. An empty cohort has K = 1.
 */
public final class CohortRatios {
    static final int WIDTH = 5;

    private CohortRatios() {}

    /**
     * K. Each cohort's ratio between the censuses over the parent's is raised to 5 / years. Over two steps, a step's K is
     * the mean of the two cohorts that took it, and ages 0-4 take the K of 5-9. K at birth is the root of K at 0-4. An
     * interval is matched to the nearest whole number of steps.
     *
     * @param constantFrom the age at the start of the group whose K all older groups take
     */
    public static double[] differentials(
            double[] areaBefore,
            double[] areaAfter,
            double[] parentBefore,
            double[] parentAfter,
            double years,
            int constantFrom) {
        int groups = areaBefore.length;
        for (double[] census : List.of(areaBefore, areaAfter, parentBefore, parentAfter)) {
            Require.length("quantity.a-census", census, groups);
            Require.nonNegative("quantity.a-census", census);
        }
        Require.positive("quantity.the-years-between-censuses", years);
        Require.atLeast("quantity.the-age-from-which-k-is-constant", constantFrom, 0);
        int steps = (int) Math.max(1, Math.round(years / WIDTH));
        Require.atLeast("quantity.the-number-of-age-groups", groups, 2 * steps + 1);
        double[] cohorts = new double[groups - steps];
        for (int x = 0; x < cohorts.length; x++) {
            int to = x == cohorts.length - 1 ? groups : x + 1;
            double ratio = areaAfter[x + steps]
                    / Sums.of(areaBefore, x, to)
                    / (parentAfter[x + steps] / Sums.of(parentBefore, x, to));
            cohorts[x] = ratio > 0 && Double.isFinite(ratio) ? StrictMath.pow(ratio, WIDTH / years) : 1;
        }
        double[] k = new double[groups];
        for (int x = 0; x < groups - 1; x++) {
            int group = Math.max(steps - 1, Math.min(Math.min(x, constantFrom / WIDTH), cohorts.length - 1));
            k[x + 1] = Sums.of(cohorts, group - steps + 1, group + 1) / steps;
        }
        k[0] = birthDifferential(k[1]);
        return k;
    }

    public static double birthDifferential(double childDifferential) {
        Require.nonNegative("quantity.k-at-ages-0-4", childDifferential);
        return Math.sqrt(childDifferential);
    }

    /** One step, before proration. Births do not affect the older groups, so a first call may pass zero for them. */
    public static double[] advance(double[] start, double births, double[] parentRatios, double[] differentials) {
        Require.length("quantity.the-parents-ratios", parentRatios, start.length);
        Require.length("quantity.the-differentials", differentials, start.length);
        double[] end = entering(start, births);
        Arrays.setAll(end, x -> end[x] * parentRatios[x] * differentials[x]);
        return end;
    }

    /** Children aged 0-4 per woman aged 15-49; NaN with no women. */
    public static double childWomanRatio(double[] females, double[] males) {
        Require.atLeast("quantity.the-number-of-age-groups", females.length, 11);
        double women = Sums.of(females, 3, 10);
        return women > 0 ? (females[0] + males[0]) / women : Double.NaN;
    }

    /** The area's child-woman ratio over the parent's, or 1 if either is unknown. */
    public static double fertilityIndex(double areaRatio, double parentRatio) {
        double index = areaRatio / parentRatio;
        return Double.isFinite(index) ? index : 1;
    }

    /** Five years' births to the mean women of the step; {@code pattern} is the parent's share of the TFR by group. */
    public static double births(
            double[] womenAtStart, double[] womenAtEnd, double parentTfr, double[] pattern, double fertilityIndex) {
        Require.length("quantity.women-at-the-end", womenAtEnd, womenAtStart.length);
        Require.length("quantity.the-pattern-of-fertility", pattern, womenAtStart.length);
        Require.nonNegative("quantity.the-parents-tfr", parentTfr);
        double births = 0;
        for (int x = 0; x < pattern.length; x++) {
            births += pattern[x] * (womenAtStart[x] + womenAtEnd[x]) / 2;
        }
        return births * parentTfr * fertilityIndex;
    }

    private static double[] entering(double[] start, double births) {
        Require.atLeast("quantity.the-number-of-age-groups", start.length, 2);
        Require.nonNegative("quantity.a-population", start);
        Require.nonNegative("quantity.births", births);
        double[] entering = new double[start.length];
        entering[0] = births;
        System.arraycopy(start, 0, entering, 1, start.length - 1);
        entering[start.length - 1] += start[start.length - 1];
        return entering;
    }
}
