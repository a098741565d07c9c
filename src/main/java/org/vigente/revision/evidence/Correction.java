package org.vigente.revision.evidence;

import java.time.Month;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vigente.demography.Grid;
import org.vigente.observation.Digest;
import org.vigente.observation.Encoder;

/**
 * What calibration knows of a year's counts beyond the counts themselves.
 *
 * @param late the events of each month that have occurred but are not yet registered
 * @param completeness the share of each cell's events that are ever registered, where that is not all
 * @param seasonality the share of a year's events that each month is expected to have
 */
public record Correction(double[] late, @Nullable Grid completeness, double[] seasonality) {
    public static Correction none() {
        return new Correction(new double[12], null, byDays());
    }

    /** Shares by the months' lengths, scaled so that each half of the year has half. */
    private static double[] byDays() {
        var shares = new double[12];
        Arrays.setAll(shares, month -> Month.of(month + 1).minLength() / (month < 6 ? 362.0 : 368.0));
        return shares;
    }

    public Correction withLate(double[] other) {
        return new Correction(other, completeness, seasonality);
    }

    public Correction withCompleteness(Grid other) {
        return new Correction(late, other, seasonality);
    }

    public Correction withSeasonality(double[] other) {
        return new Correction(late, completeness, other);
    }

    Digest digest() {
        Encoder out = new Encoder().figures(late).figures(seasonality);
        return (completeness == null ? out : out.figures(completeness.values())).toDigest();
    }
}
