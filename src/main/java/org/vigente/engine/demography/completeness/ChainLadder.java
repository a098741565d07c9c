package org.vigente.engine.demography.completeness;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * The classic chain ladder: f(j) = sum of C(j) / sum of C(j-1) over the rows where delay j is seen, C being the
 * cumulative count; the share reported by delay j is one over the product of the later factors.
 *
 * <p>It assumes that delays never change, and is noisy where little is reported at first. Where nothing is ever
 * reported by a delay, the share is zero and a row seen only that far has no estimate (NaN). It is the baseline for
 * {@link Nowcast}.
 */
public final class ChainLadder {
    private final double[][] rows;
    private final double[] factors;
    private final double[] shares;

    /** Each row holds a period's new reports at delays 0, 1, ... and ends at the last delay seen so far. */
    public ChainLadder(double[][] newReports) {
        rows = new double[newReports.length][];
        int delays = 1;
        for (int i = 0; i < rows.length; i++) {
            Require.atLeast("quantity.the-length-of-a-row", newReports[i].length, 1);
            Require.finite("quantity.a-count", newReports[i]);
            rows[i] = newReports[i].clone();
            delays = Math.max(delays, rows[i].length);
        }
        double[] before = new double[delays];
        double[] after = new double[delays];
        for (double[] row : rows) {
            double cumulative = 0;
            for (int j = 0; j < row.length; j++) {
                before[j] += cumulative;
                cumulative += row[j];
                after[j] += cumulative;
            }
        }
        factors = new double[delays];
        shares = new double[delays];
        factors[0] = Double.NaN;
        shares[delays - 1] = 1;
        for (int j = delays - 1; j > 0; j--) {
            factors[j] = after[j] == 0 ? 1 : after[j] / before[j];
            shares[j - 1] = shares[j] / factors[j];
        }
    }

    public double developmentFactor(int delay) {
        return factors[delay];
    }

    public double probability(int delay) {
        return shares[delay] - (delay == 0 ? 0 : shares[delay - 1]);
    }

    public double eventual(int row) {
        double share = shares[rows[row].length - 1];
        return share > 0 ? Sums.of(rows[row]) / share : Double.NaN;
    }

    /** The estimate of the R package baselinenowcast, which stays above zero for a row with no reports yet. */
    public double zeroAdjusted(int row) {
        double total = Sums.of(rows[row]);
        for (int j = rows[row].length; j < shares.length; j++) {
            total += probability(j) * (total + 1 - shares[j - 1]) / shares[j - 1];
        }
        return Double.isFinite(total) ? total : Double.NaN;
    }
}
