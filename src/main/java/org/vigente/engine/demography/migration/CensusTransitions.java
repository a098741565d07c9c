package org.vigente.engine.demography.migration;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * One-year probabilities of moving between regions, from a census's question on residence some years before.
 *
 * <p>The census gives P, each origin's survivors by where they were found (Rogers 1995). The result is a matrix A of
 * probabilities whose power over those years has the same flows: A is corrected in turns by the ratio of each flow to
 * the flow that its power gives. Dividing by the years would miss those who moved on or back. A flow that moves through
 * third regions already explain falls towards zero, so some tables cannot be matched: {@link #mismatch()} says by how
 * much. People who have just moved are likelier to move again, so A reproduces where people end up, but understates the
 * moves of any one year.
 */
public final class CensusTransitions {
    private static final int MOST_ROUNDS = 60;
    private static final double CLOSE_ENOUGH = 1e-12;
    private static final double MOST_LEAVING = 0.5;

    private final double[][] observed;
    private final double[][] annual;
    private final double mismatch;

    /**
     * Converts the table of one sex and age group. An origin with nobody in it keeps its people.
     *
     * @param counts people by origin and destination, stayers on the diagonal, NaN where suppressed
     * @param suppressedCount what a suppressed cell is taken to hold; see {@link #suppressedMean}
     */
    public CensusTransitions(double[][] counts, int years, double suppressedCount) {
        Require.between("quantity.the-years-between-residences", years, 1, 20);
        Require.nonNegative("quantity.the-count-of-a-suppressed-cell", suppressedCount);
        int regions = counts.length;
        observed = new double[regions][];
        annual = new double[regions][regions];
        for (int i = 0; i < regions; i++) {
            Require.length("quantity.an-origins-destinations", counts[i], regions);
            double[] row = Arrays.stream(counts[i])
                    .map(count -> Double.isNaN(count) ? suppressedCount : count)
                    .toArray();
            Require.nonNegative("quantity.a-count-of-people", row);
            row[i] = Sums.of(row) == 0 ? 1 : row[i];
            observed[i] = Sums.scaledTo(row, 1);
            for (int j = 0; j < regions; j++) {
                annual[i][j] = observed[i][j] / years;
            }
            close(i, years);
        }
        double[][] implied = power(annual, years);
        for (int round = 0; round < MOST_ROUNDS && distance(implied) > CLOSE_ENOUGH; round++) {
            for (int i = 0; i < regions; i++) {
                for (int j = 0; j < regions; j++) {
                    annual[i][j] *= implied[i][j] > 0 ? observed[i][j] / implied[i][j] : 0;
                }
                close(i, years);
            }
            implied = power(annual, years);
        }
        mismatch = distance(implied);
    }

    /** The mean of a count below {@code threshold}, when a count n is as common as 1 / (n + 1), as small flows roughly are. */
    public static double suppressedMean(int threshold) {
        Require.atLeast("quantity.the-threshold-of-suppression", threshold, 1);
        double harmonic = 0;
        for (int n = 1; n <= threshold; n++) {
            harmonic += 1.0 / n;
        }
        return threshold / harmonic - 1;
    }

    /**
     * The probabilities for those of a single age at the start of a year. People are older at the census than when they
     * moved, so this is the mean over the groups in which the next {@code years} censuses would find them.
     *
     * @param groups tables by five-year age at the census, from {@code firstAge}; the first and last serve beyond them
     */
    public static double[][] atAge(List<CensusTransitions> groups, int firstAge, int years, int age) {
        Require.atLeast("quantity.the-number-of-age-groups", groups.size(), 1);
        Require.atLeast("quantity.the-years-between-residences", years, 1);
        int regions = groups.get(0).annual.length;
        double[][] mean = new double[regions][regions];
        for (int later = 1; later <= years; later++) {
            double[][] group = groups.get(Math.min(groups.size() - 1, Math.max(0, age + later - firstAge) / 5)).annual;
            Require.size("quantity.an-age-groups-regions", group.length, regions);
            for (int i = 0; i < regions; i++) {
                for (int j = 0; j < regions; j++) {
                    mean[i][j] += group[i][j] / years;
                }
            }
        }
        return mean;
    }

    /** The share of an origin's survivors that the census found in a destination. */
    double observed(int origin, int destination) {
        return observed[origin][destination];
    }

    /** By origin and destination; each row sums to 1. */
    double[][] annual() {
        return Arrays.stream(annual).map(double[]::clone).toArray(double[][]::new);
    }

    /** The largest difference between a census share and the one that the yearly probabilities give. */
    double mismatch() {
        return mismatch;
    }

    private void close(int origin, int years) {
        double[] row = annual[origin];
        row[origin] = 0;
        double leaving = Sums.of(row);
        double kept = Math.min(leaving, years == 1 ? 1 : MOST_LEAVING);
        Arrays.setAll(row, j -> leaving > kept ? row[j] * kept / leaving : row[j]);
        row[origin] = 1 - kept;
    }

    private double distance(double[][] implied) {
        double largest = 0;
        for (int i = 0; i < implied.length; i++) {
            for (int j = 0; j < implied.length; j++) {
                largest = Math.max(largest, Math.abs(implied[i][j] - observed[i][j]));
            }
        }
        return largest;
    }

    private static double[][] power(double[][] matrix, int years) {
        return new Array2DRowRealMatrix(matrix, false).power(years).getData();
    }
}
