package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.completeness.Nowcast;
import org.vigente.engine.demography.completeness.ReportingTriangle;

/**
 * A nowcast from the months of registration that are over, and from the one in progress if its days are known.
 *
 * @param settled each month's estimate, as a weighted mean of those of the last few busy days
 * @param since each month's events registered after those, which are no longer late
 * @param undated each month's events with no delay to go by
 */
public record RegisterNowcast(Nowcast nowcast, double[] settled, double[] since, double[] undated) {
    /** Less than this in a month is the mere allowance for the unforeseen, and the month is settled. */
    static final double NEGLIGIBLE = 0.05;

    /** A change of this share of a month is no jolt, so it is not held back. */
    private static final double SLIGHT = 0.005;

    public static Optional<RegisterNowcast> of(
            RegisteredEvents register,
            Period span,
            RegistrationProgress reach,
            double yearBefore,
            @Nullable Nowcast parent) {
        // Beyond the longest delay, a later view changes nothing.
        int read = reach.lastRead();
        int end = Math.min(read + 1, span.endMonth() + Nowcast.LONGEST_DELAY);
        if (end <= span.firstMonth()) {
            return Optional.empty();
        }
        ReportingTriangle triangle = register.triangle(
                new Period(span.firstMonth(), end - span.firstMonth()), end > read ? reach.open() : null, false);
        RegisteredEvents since = register.where(count -> count.period().months() == 1
                && count.registered() > read
                && (count.registered() <= reach.last() || count.period().firstMonth() > read));
        RegisteredEvents undated =
                register.where(count -> count.registered() < 0 || count.period().months() > 1);
        int declared = reach.declaredEnd() - span.firstMonth();
        Nowcast nowcast = parent != null
                ? parent.region(triangle, null)
                : nowcast(triangle, yearBefore, new Nowcast.ReportingProgress(reach.elapsed(), declared));
        List<Nowcast> views = new ArrayList<>(List.of(nowcast));
        for (MonthInProgress day : parent == null && end > read ? reach.daysBefore() : List.<MonthInProgress>of()) {
            int months = Period.monthNumber(day.today()) + 1 - span.firstMonth();
            if (months > 0) {
                views.add(nowcast.daysBefore(
                        register.triangle(new Period(span.firstMonth(), months), day, true),
                        new Nowcast.ReportingProgress(day.elapsed(), declared)));
            }
        }
        return Optional.of(new RegisterNowcast(nowcast, mean(views), since.occurred(span), undated.occurred(span)));
    }

    private static Nowcast nowcast(ReportingTriangle triangle, double yearBefore, Nowcast.ReportingProgress standing) {
        var expected = new double[triangle.months()];
        Arrays.setAll(
                expected,
                i -> yearBefore / 365 * triangle.firstMonth().plusMonths(i).lengthOfMonth());
        return Nowcast.of(triangle, yearBefore > 0 ? expected : null, standing);
    }

    /** Offices enter events in batches, so one day's count says little that the next may not take back. The weights fall evenly, so that no day drops out with a jolt. */
    private static double[] mean(List<Nowcast> views) {
        var means = new double[views.get(0).months()];
        for (int month = 0; month < means.length; month++) {
            double total = 0;
            int known = 0;
            for (int back = 0; back < views.size(); back++) {
                Nowcast view = views.get(back);
                int weight = MonthInProgress.DAYS_BEFORE + 1 - back;
                double estimate = month < view.months() ? view.estimate(month) : view.expectation(month);
                if (!Double.isNaN(estimate)) {
                    total += weight * estimate;
                    known += weight;
                }
            }
            double today = views.get(0).estimate(month);
            means[month] = total / known + Summaries.clamp(today - total / known, -SLIGHT * today, SLIGHT * today);
        }
        return means;
    }

    /** The events that have occurred by the time that this share of the month has passed, and are not yet registered. */
    double late(int month, double elapsed) {
        return Math.max(0, late(month) - (1 - elapsed) * estimate(month));
    }

    double shareKnown(int month) {
        double estimate = estimate(month);
        return estimate > 0 ? 1 - late(month) / estimate : 1;
    }

    private double late(int month) {
        double missing;
        if (month < nowcast.months()) {
            missing = settled[month] - nowcast.reported(month) - since[month];
        } else {
            missing = undated[month] > since[month] ? 0 : nowcast.expectation(month) - since[month] - undated[month];
        }
        return missing >= NEGLIGIBLE ? missing : 0;
    }

    public double estimate(int month) {
        return (month < nowcast.months() ? nowcast.reported(month) : undated[month]) + since[month] + late(month);
    }

    public double error(int month) {
        return month < nowcast.months() ? nowcast.standardError(month) : nowcast.expectationError(month);
    }
}
