package org.vigente.engine.demography.base;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneSpline;

/**
 * Counts in age groups to single ages, and back. The last group is always open.
 *
 * <p>Sprague's multipliers are the field's standard for five-year groups, but go negative where counts fall steeply.
 * {@link #toSingleAges} then takes that group from a monotone spline through the cumulative counts, as it does for any
 * other grouping. Neither can recover a single large or small cohort inside a group.
 */
public final class AgeSplit {
    private static final int LEAST_SPRAGUE_GROUPS = 4;

    /** Weights of five groups, from two below to two above, for the first three years of an inner group. */
    private static final double[][] INNER = {
        {-0.0128, 0.0848, 0.1504, -0.0240, 0.0016},
        {-0.0016, 0.0144, 0.2224, -0.0416, 0.0064},
        {0.0064, -0.0336, 0.2544, -0.0336, 0.0064}
    };

    /** Weights of the first four groups for ages 0 to 9: differences of a quartic through the cumulative counts. */
    private static final double[][] END = {
        {0.3616, -0.2768, 0.1488, -0.0336},
        {0.2640, -0.0960, 0.0400, -0.0080},
        {0.1840, 0.0400, -0.0320, 0.0080},
        {0.1200, 0.1360, -0.0720, 0.0160},
        {0.0704, 0.1968, -0.0848, 0.0176},
        {0.0336, 0.2272, -0.0752, 0.0144},
        {0.0080, 0.2320, -0.0480, 0.0080},
        {-0.0080, 0.2160, -0.0080, 0.0000},
        {-0.0160, 0.1840, 0.0400, -0.0080},
        {-0.0176, 0.1408, 0.0912, -0.0144}
    };

    private AgeSplit() {}

    /** Sprague's split of at least four closed five-year groups; the open group is copied, and negatives are kept. */
    public static double[] sprague(double[] fiveYearGroups) {
        Require.atLeast("quantity.the-number-of-five-year-groups", fiveYearGroups.length, LEAST_SPRAGUE_GROUPS + 1);
        Require.finite("quantity.counts", fiveYearGroups);
        int closed = fiveYearGroups.length - 1;
        double[] single = new double[5 * closed + 1];
        for (int age = 0; age < END.length; age++) {
            for (int k = 0; k < LEAST_SPRAGUE_GROUPS; k++) {
                single[age] += END[age][k] * fiveYearGroups[k];
                single[5 * closed - 1 - age] += END[age][k] * fiveYearGroups[closed - 1 - k];
            }
        }
        for (int group = 2; group < closed - 2; group++) {
            for (int year = 0; year < 5; year++) {
                for (int k = 0; k < 5; k++) {
                    double weight = year < 3 ? INNER[year][k] : INNER[4 - year][4 - k];
                    single[5 * group + year] += weight * fiveYearGroups[group - 2 + k];
                }
            }
        }
        single[5 * closed] = fiveYearGroups[closed];
        return single;
    }

    /**
     * Any grouping from age 0 to single ages 0 to {@code openAge}, keeping each group's total and never negative. An
     * open group that starts lower is spread by {@link OpenGroup}; ages above {@code openAge} are summed into it.
     */
    public static double[] toSingleAges(int[] lowerBounds, double[] counts, int openAge) {
        Require.ageBounds(lowerBounds);
        Require.length("quantity.counts", counts, lowerBounds.length);
        Require.nonNegative("quantity.counts", counts);
        Require.atLeast("quantity.the-open-age", openAge, 0);
        int last = lowerBounds.length - 1;
        int start = lowerBounds[last];
        double[] single = new double[Math.max(start, openAge) + 1];
        if (start == last) {
            System.arraycopy(counts, 0, single, 0, last);
        } else {
            splitClosedGroups(lowerBounds, counts, single);
        }
        OpenGroup.spread(counts[last], start, single);
        double[] result = Arrays.copyOf(single, openAge + 1);
        result[openAge] = Sums.of(single, openAge, single.length);
        return result;
    }

    /** Sums single ages into groups of one width; the last group, which holds the open age, is open. */
    public static double[] toGroups(double[] singleAges, int width) {
        Require.atLeast("quantity.the-width-of-an-age-group", width, 1);
        Require.atLeast("quantity.the-number-of-ages", singleAges.length, 1);
        double[] groups = new double[(singleAges.length - 1) / width + 1];
        for (int age = 0; age < singleAges.length; age++) {
            groups[age / width] += singleAges[age];
        }
        return groups;
    }

    private static void splitClosedGroups(int[] lowerBounds, double[] counts, double[] single) {
        double[] ages = new double[lowerBounds.length];
        double[] cumulative = new double[lowerBounds.length];
        for (int group = 1; group < lowerBounds.length; group++) {
            ages[group] = lowerBounds[group];
            cumulative[group] = cumulative[group - 1] + counts[group - 1];
        }
        var spline = new MonotoneSpline(ages, cumulative);
        double[] sprague = spragueIfFiveYearly(lowerBounds, counts);
        for (int group = 0; group < lowerBounds.length - 1; group++) {
            int from = lowerBounds[group];
            double[] shape = new double[lowerBounds[group + 1] - from];
            boolean usable = sprague.length > 0;
            for (int i = 0; usable && i < shape.length; i++) {
                shape[i] = sprague[from + i];
                usable = shape[i] >= 0;
            }
            for (int i = 0; !usable && i < shape.length; i++) {
                shape[i] = Math.max(0, spline.at(from + i + 1.0) - spline.at(from + (double) i));
            }
            System.arraycopy(Sums.scaledTo(shape, counts[group]), 0, single, from, shape.length);
        }
    }

    /** Sprague's split if the groups nest in five-year groups, as 0, 1, 5, 10 ... do; otherwise nothing. */
    private static double[] spragueIfFiveYearly(int[] lowerBounds, double[] counts) {
        int last = lowerBounds.length - 1;
        if (lowerBounds[last] % 5 != 0 || lowerBounds[last] < 5 * LEAST_SPRAGUE_GROUPS) {
            return new double[0];
        }
        double[] groups = new double[lowerBounds[last] / 5 + 1];
        for (int group = 0; group < last; group++) {
            if (lowerBounds[group] / 5 != (lowerBounds[group + 1] - 1) / 5) {
                return new double[0];
            }
            groups[lowerBounds[group] / 5] += counts[group];
        }
        return sprague(groups);
    }
}
