package org.vigente.engine.demography.subnational;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.MonotoneRoot;

/**
 * The UN's logistic urban share (Manual VIII, 1974): the gap between urban and rural growth seen between two censuses
 * goes on, so the logit of the share is a straight line in time.
 *
 * <p>It takes reclassified towns for growth, and always tends to all or nothing. A share of 0 or 1 at either census has
 * no logit, and the later share is then held.
 */
public record UrbanShare(double date, double share, double growthDifference) {
    private static final double SHARPEST_LOGIT = 700;

    /** Dates are decimal years. */
    public static UrbanShare fit(double firstDate, double firstShare, double secondDate, double secondShare) {
        Require.between("quantity.the-first-urban-share", firstShare, 0, 1);
        Require.between("quantity.the-second-urban-share", secondShare, 0, 1);
        Require.positive("quantity.the-years-between-censuses", secondDate - firstDate);
        double difference = (logit(secondShare) - logit(firstShare)) / (secondDate - firstDate);
        return new UrbanShare(secondDate, secondShare, Double.isFinite(difference) ? difference : 0);
    }

    public double at(double when) {
        return 1 / (1 + StrictMath.exp(-logit(share) - growthDifference * (when - date)));
    }

    /** Urban people by region or group, with one shift of all the logits that makes them sum to {@code urbanTotal}. */
    public static double[] matching(double[] shares, double[] people, double urbanTotal) {
        Require.length("quantity.people", people, shares.length);
        Require.probabilities("quantity.urban-shares", shares);
        Require.nonNegative("quantity.people", people);
        Require.between("quantity.the-urban-total", urbanTotal, 0, Sums.of(people));
        double shift = MonotoneRoot.solve(
                trial -> Sums.of(urban(shares, people, trial)), urbanTotal, -2 * SHARPEST_LOGIT, 2 * SHARPEST_LOGIT);
        return urban(shares, people, shift);
    }

    private static double[] urban(double[] shares, double[] people, double shift) {
        double[] urban = new double[shares.length];
        Arrays.setAll(
                urban,
                i -> people[i]
                        / (1
                                + StrictMath.exp(
                                        -Summaries.clamp(logit(shares[i]), -SHARPEST_LOGIT, SHARPEST_LOGIT) - shift)));
        return urban;
    }

    private static double logit(double share) {
        return StrictMath.log(share / (1 - share));
    }
}
