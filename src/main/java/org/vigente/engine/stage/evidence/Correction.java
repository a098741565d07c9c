package org.vigente.engine.stage.evidence;

import java.time.Month;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.demography.Grid;

/**
 * What calibration knows of a year's counts beyond the counts themselves.
 *
 * @param late the events of each month that have occurred but are not yet registered; a cut-off can make it negative
 * @param lateByRegion the part of them whose region is known, twelve to a region, or empty
 * @param toCome the share of each covered month that has not passed yet, and so is left to the model
 * @param silent the months in which a region was not reporting, twelve to a region, or empty if there are none
 * @param completeness the share of each cell's events that are ever registered, where that is not all
 * @param seasonality the share of a year's events that each month is expected to have
 * @param relativeError the standard error that the corrections bring to the year's estimate, as a share of it
 */
public record Correction(
        double[] late,
        double[] lateByRegion,
        double[] toCome,
        boolean[] silent,
        @Nullable Grid completeness,
        double[] seasonality,
        double relativeError) {
    public static Correction none() {
        return new Correction(new double[12], new double[0], new double[12], new boolean[0], null, byDays(), 0);
    }

    /** Shares by the months' lengths, scaled so that each half of the year has half. */
    private static double[] byDays() {
        var shares = new double[12];
        Arrays.setAll(shares, month -> Month.of(month + 1).minLength() / (month < 6 ? 362.0 : 368.0));
        return shares;
    }

    public Correction withLate(double[] months, double[] byRegion, double[] unelapsed) {
        return new Correction(months, byRegion, unelapsed, silent, completeness, seasonality, relativeError);
    }

    public Correction withSilent(boolean[] other) {
        return new Correction(late, lateByRegion, toCome, other, completeness, seasonality, relativeError);
    }

    public Correction withCompleteness(Grid other) {
        return new Correction(late, lateByRegion, toCome, silent, other, seasonality, relativeError);
    }

    public Correction withSeasonality(double[] other) {
        return new Correction(late, lateByRegion, toCome, silent, completeness, other, relativeError);
    }

    /** Adds an error that is independent of those so far. */
    public Correction withError(double relative) {
        return new Correction(
                late,
                lateByRegion,
                toCome,
                silent,
                completeness,
                seasonality,
                StrictMath.hypot(relativeError, relative));
    }

    /** Whether any region was silent in the month. */
    public boolean isSilent(int month) {
        for (int i = month; i < silent.length; i += 12) {
            if (silent[i]) {
                return true;
            }
        }
        return false;
    }

    Digest digest() {
        Encoder out = new Encoder().figures(late).figures(lateByRegion).figures(toCome);
        out.figures(seasonality).figures(relativeError).integer(silent.length);
        for (boolean month : silent) {
            out.flag(month);
        }
        return (completeness == null ? out : out.figures(completeness.values())).toDigest();
    }
}
