package org.vigente.engine.stage.calibration.registration;

import java.util.Arrays;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.evidence.ObservedYear;

/**
 * What to add to a source's registered events in each month of a span. A cut-off takes some away.
 *
 * @param byPlace by region and month; the last row belongs to no one region
 * @param errors the standard error of each month
 * @param elapsed the share of each month that has passed, which is all but for the one in progress
 * @param reportedByDelay the usual share registered by 0, 1, 2 ... months after the event's month, if it was learned
 */
public record LateEvents(Period span, double[][] byPlace, double[] errors, double[] elapsed, double[] reportedByDelay) {
    public static LateEvents none(Period span, int regions) {
        var elapsed = new double[span.months()];
        Arrays.fill(elapsed, 1);
        return new LateEvents(
                span, new double[regions + 1][span.months()], new double[span.months()], elapsed, new double[0]);
    }

    /** Months err together, as one stall or campaign touches them all. */
    public double error(int year) {
        return Sums.of(ofYear(errors, year));
    }

    /** Adds them to one year, in the months and regions that it has counts for. */
    public ObservedYear addTo(ObservedYear observed, int year) {
        SourceYear total = observed.total();
        SourceYear regional = observed.breakdowns().get(Breakdown.REGION);
        boolean placed = regional != null && regional.source().equals(total.source());
        int regions = byPlace.length - 1;
        var late = new double[12];
        var byRegion = new double[placed ? 12 * regions : 0];
        boolean any = false;
        for (int place = 0; place <= regions; place++) {
            double[] months = ofYear(byPlace[place], year);
            for (int month = 0; month < 12; month++) {
                if (months[month] != 0 && (place == regions ? total.months()[month] : observed.sees(place, month))) {
                    any = true;
                    late[month] += months[month];
                    if (placed && place < regions) {
                        byRegion[12 * place + month] = months[month];
                    }
                }
            }
        }
        var toCome = new double[12];
        for (int month = 0; month < 12; month++) {
            boolean counted = span.contains(12 * year + month) && total.months()[month];
            toCome[month] = counted ? 1 - elapsed[12 * year + month - span.firstMonth()] : 0;
            any |= toCome[month] > 0;
        }
        double error = error(year) / Math.max(1, total.total() + Sums.of(late));
        return any
                ? observed.with(
                        observed.correction().withLate(late, byRegion, toCome).withError(error))
                : observed;
    }

    private double[] ofYear(double[] series, int year) {
        var months = new double[12];
        Arrays.setAll(months, i -> span.contains(12 * year + i) ? series[12 * year + i - span.firstMonth()] : 0);
        return months;
    }
}
