package org.vigente.engine.demography.completeness;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * How many events of each month will in the end be registered.
 *
 * <p>Months are taken from oldest to newest. Each has an expectation from the level, trend and seasonality of the months
 * before it, and a set of plausible reported shares: those that earlier months had reached at the same delay. The
 * estimate weighs the expectation against the reported count grossed up, each by its precision (the credibility form of
 * Bornhuetter and Ferguson's method; Mack 2000). Where delays are steady it is close to the {@link ChainLadder}; where
 * they are erratic, or nothing is reported yet, it is close to the expectation. It is never below the count reported.
 *
 * <p>It cannot foresee a backlog of a kind never seen before, and at first takes part of a true fall for slow reporting.
 * Delays longer than the register's history, or than five years, are not allowed for. Months before the first
 * registration, and months mostly without registration dates, are left as reported. Events never registered are a
 * matter for {@link DeathCompleteness}.
 */
public final class Nowcast {
    /** A month this many months old is taken to be complete. */
    public static final int LONGEST_DELAY = 60;

    private static final int MONTHS_OF_DELAYS = 24;
    private static final int CAMPAIGN_DELAY = 6;

    /** The chance of a break with the past, in reporting or in the count: ordinarily, and once there is a sign of one. */
    private static final double BREAK_CHANCE = 0.05;

    private static final double SIGNALLED_BREAK_CHANCE = 0.5;

    private static final double MONTHS_YOUNG = 3;

    private static final double SIGNAL_DEVIATIONS = 3;
    private static final double LEAST_TIMING_DEVIATION = 0.01;

    /** Registrations below this share of the usual number have all but stopped. */
    private static final double TRICKLE = 0.1;

    private static final int MONTHS_OF_TIMING = 24;
    private static final int MONTHS_OF_RECOVERY = 4;

    private final ReportingTriangle triangle;
    private final @Nullable Nowcast parent;
    private final int firstRegistration;
    private final Backlogs backlogs;
    private final Overdue.Stall stall;
    private final double[] reported;
    private final double[] estimates;
    private final double[] errors;
    private final double[] expectations;
    private final double[] expectationErrors;
    private final double[] reportedByDelay;

    /** Each month's estimate over its baseline, or NaN, and the variance of that. */
    private final double[] ratios;

    private final double[] variances;
    private final double @Nullable [] expected;

    private final ReportingProgress standing;

    /** What each month is thought to lack through a shortfall, and the standard error of that. */
    private final double[] overdue;

    private final double[] doubted;

    /**
     * Where a live register stands.
     *
     * @param elapsed the share of the triangle's last month that has passed; every delay is cut at the same point
     * @param declared how many of the first months the source has declared fully sent
     */
    public record ReportingProgress(double elapsed, int declared) {
        static final ReportingProgress ALL_SENT = new ReportingProgress(1, Integer.MAX_VALUE);
    }

    private Nowcast(
            ReportingTriangle triangle,
            double @Nullable [] expected,
            ReportingProgress standing,
            @Nullable Nowcast parent,
            @Nullable Nowcast today) {
        this.standing = standing;
        int months = triangle.months();
        this.triangle = triangle;
        this.parent = parent;
        firstRegistration = parent == null ? triangle.firstRegistration() : parent.firstRegistration;
        backlogs = new Backlogs(triangle, firstRegistration);
        stall = Overdue.stall(triangle, firstRegistration);
        reported = new double[months];
        Arrays.setAll(reported, triangle::reported);
        estimates = reported.clone();
        errors = new double[months];
        overdue = new double[months];
        doubted = new double[months];
        expectations = new double[months];
        Arrays.fill(expectations, Double.NaN);
        expectationErrors = expectations.clone();
        reportedByDelay = new double[Math.min(months, LONGEST_DELAY + 1)];
        Arrays.fill(reportedByDelay, 1);
        ratios = new double[months];
        variances = new double[months];
        this.expected = expected == null ? null : expected.clone();
        run(today);
    }

    public static Nowcast of(ReportingTriangle triangle) {
        return new Nowcast(triangle, null, ReportingProgress.ALL_SENT, null, null);
    }

    /**
     * Also takes a shortfall in the months not declared for a delay at first: see {@link #overdue}.
     *
     * @param expected the demographic model's count for every month of the triangle. Only its movement matters once there is
     *     history: its level, and any seasonality it lacks, are learned from the earlier months
     */
    public static Nowcast of(ReportingTriangle triangle, double @Nullable [] expected, ReportingProgress standing) {
        return new Nowcast(triangle, expected, standing, null, null);
    }

    /**
     * A region's nowcast over the same months, borrowing from this one: its reported share is this one's for the same
     * month, plus as much of its usual difference as chance does not explain. Regions' estimates do not sum exactly to
     * this one's.
     */
    public Nowcast region(ReportingTriangle region, double @Nullable [] expected) {
        if (!region.firstMonth().equals(triangle.firstMonth()) || region.months() != months()) {
            throw new UnsuitableValueException(Message.of(
                    "demography.region-months", months(), triangle.firstMonth(), region.months(), region.firstMonth()));
        }
        return new Nowcast(region, expected, standing, this, null);
    }

    /** The same register as it stood some days before. Old months have hardly changed since, and keep what they lack now. */
    public Nowcast daysBefore(ReportingTriangle then, ReportingProgress standingThen) {
        return new Nowcast(
                then, expected == null ? null : Arrays.copyOf(expected, then.months()), standingThen, null, this);
    }

    public int months() {
        return estimates.length;
    }

    public double reported(int month) {
        return reported[month];
    }

    public double estimate(int month) {
        return estimates[month] + overdue[month];
    }

    /** The part of the estimate that stands for a shortfall in reporting, rather than for the register's usual delays. */
    public double overdue(int month) {
        return overdue[month];
    }

    /** The registrations that the last month's time has lacked, if they have clearly fallen off and it is not declared. */
    public double stalled() {
        return standing.declared() < months() && stall.isClear() ? stall.lacking() : 0;
    }

    /**
     * Registrations made over half a year late come in campaigns, which recent months say little about, so their whole usual
     * number is added as a further error.
     */
    public double standardError(int month) {
        int delay = Math.max(CAMPAIGN_DELAY, months() - 1 - month);
        double tail = errors[month] > 0 && delay < reportedByDelay.length ? 1 - reportedByDelay[delay] : 0;
        return StrictMath.hypot(StrictMath.hypot(errors[month], doubted[month]), tail * estimates[month]);
    }

    /** What the earlier months alone led one to expect; NaN for the first month and those long complete. It may be asked of a month after the last. */
    public double expectation(int month) {
        return month < months() ? expectations[month] : ahead(month).mean();
    }

    public double expectationError(int month) {
        return month < months() ? expectationErrors[month] : ahead(month).error();
    }

    /** The months since it began. */
    private double age(int month) {
        return months() - 1 - month + standing.elapsed();
    }

    private double baseline(int month) {
        return expected == null
                ? triangle.firstMonth().plusMonths(month).lengthOfMonth()
                : expected[Math.min(month, expected.length - 1)];
    }

    private MonthlyExpectation ahead(int month) {
        double[] known = Arrays.copyOf(ratios, month);
        Arrays.fill(known, months(), month, Double.NaN);
        var ahead = MonthlyExpectation.of(
                triangle.firstMonth(), known, Arrays.copyOf(variances, month), month, baseline(month), 0);
        return ahead == null ? new MonthlyExpectation(Double.NaN, Double.NaN) : ahead;
    }

    private void run(@Nullable Nowcast today) {
        int months = months();
        if (expected != null) {
            Require.length("quantity.the-expected-counts", expected, months);
            Require.positive("quantity.an-expected-count", expected);
        }

        boolean begun = false;
        double[] later = laterLevels();
        var shortfalls = new Overdue[months];
        Arrays.fill(shortfalls, Overdue.NONE);
        for (int month = 0; month < months; month++) {
            double baseline = baseline(month);
            if (today != null && age(month) > Overdue.MONTHS_AWAITED + 1) {
                estimates[month] += today.estimates[month] - today.reported[month];
                errors[month] = today.errors[month];
                expectations[month] = today.expectations[month];
                expectationErrors[month] = today.expectationErrors[month];
            } else if (months - 1 - month < LONGEST_DELAY) {
                var expectation =
                        MonthlyExpectation.of(triangle.firstMonth(), ratios, variances, month, baseline, later[month]);
                if (expectation == null && expected != null) {
                    expectation = new MonthlyExpectation(baseline, baseline + 0.04 * baseline * baseline);
                }
                shortfalls[month] = estimateMonth(
                        month,
                        expectation == null ? firstGuess(month) : expectation,
                        shortfalls[Math.max(0, month - 1)]);
                overdue[month] = shortfalls[month].awaited(age(month));
            }
            // Months before the register began hold only stragglers, and say nothing of the level.
            boolean covered = month >= firstRegistration || mostlyUndated(month);
            begun |= covered && estimates[month] > 0;
            ratios[month] = begun && covered ? estimate(month) / baseline : Double.NaN;
            variances[month] = errors[month] * errors[month] / (baseline * baseline);
        }
        // The share that a month has by its own end lies between those of the two youngest delays.
        double promptShare = standing.elapsed() * reportedByDelay[0]
                + (1 - standing.elapsed()) * reportedByDelay[Math.min(1, months - 1)];
        for (int month = months - 1; month >= 0; month--) {
            shortfalls[month] =
                    month == months - 1 ? shortfalls[month] : shortfalls[month].before(shortfalls[month + 1]);
            Overdue shortfall = month == months - 1
                    ? shortfalls[month]
                    : shortfalls[month].struckBy(shortfalls[month + 1], 1 - promptShare);
            overdue[month] = shortfall.awaited(age(month));
            doubted[month] = Math.sqrt(shortfall.chance()) * shortfall.gap();
        }
        for (int delay = 1; delay < reportedByDelay.length; delay++) {
            reportedByDelay[delay] = Math.max(reportedByDelay[delay], reportedByDelay[delay - 1]);
        }
    }

    /** For each month, the highest seasonally adjusted level that the counts of any run of later months have reached. */
    private double[] laterLevels() {
        int months = months();
        var rates = new double[months];
        Arrays.setAll(rates, month -> month < firstRegistration ? Double.NaN : reported[month] / baseline(month));
        Seasonality season = Seasonality.ofRates(triangle.firstMonth(), rates, Math.max(0, months - 12));
        Arrays.setAll(
                rates,
                month -> rates[month]
                        / season.factor(triangle.firstMonth().plusMonths(month).getMonthValue()));
        var levels = new double[months];
        for (int month = months - 1 - MONTHS_OF_RECOVERY; month >= firstRegistration; month--) {
            double level = Sums.of(rates, month + 1, month + 1 + MONTHS_OF_RECOVERY) / MONTHS_OF_RECOVERY;
            levels[month] = Math.max(levels[month + 1], level);
        }
        return levels;
    }

    /** Until a whole month has been seen, the best guide is the fullest month before the register began. */
    private @Nullable MonthlyExpectation firstGuess(int month) {
        double most = Arrays.stream(reported, 0, month).max().orElse(0);
        return most > 0 ? new MonthlyExpectation(most, most + most * most) : null;
    }

    private Overdue estimateMonth(int month, @Nullable MonthlyExpectation expectation, Overdue before) {
        int delay = months() - 1 - month;
        if (expectation != null) {
            expectations[month] = expectation.mean();
            expectationErrors[month] = Math.sqrt(expectation.variance());
        }
        if (month < firstRegistration || mostlyUndated(month)) {
            return Overdue.NONE;
        }
        ReportedShare share = learnShare(month, delay);
        if (share != null && expectation != null) {
            double surprise = followsSurprise(month);
            double shock = BREAK_CHANCE + (SIGNALLED_BREAK_CHANCE - BREAK_CHANCE) * surprise;
            // An epidemic seldom lasts just a month, so a break is looked for at the height already registered.
            double rise = surprise > 0 ? surprise * Math.max(0, reported[month - 1] - expectations[month - 1]) : 0;
            // A young month that is low is far more often waiting for a batch than truly small, until it is declared
            // sent.
            double young = month < standing.declared() ? 0 : Summaries.clamp(MONTHS_YOUNG - age(month), 0, 1);
            double fall = StrictMath.pow(BREAK_CHANCE, young);
            var estimate = share.combine(reported[month], expectation, shock, fall, rise);
            estimates[month] = estimate.count();
            errors[month] = Math.sqrt(estimate.variance());
            reportedByDelay[delay] = share.mean();
            if (month >= standing.declared() && delay < Overdue.MONTHS_AWAITED) {
                return before.next(reported[month], estimates[month], share, expectation, young * stall.chance());
            }
        } else if (expectation != null && (delay == 0 || reported[month] == 0)) {
            // No delay has been seen yet, so the first month's count is only a lower bound.
            estimates[month] = Math.max(reported[month], expectation.mean());
            errors[month] = expectationErrors[month];
        }
        return Overdue.NONE;
    }

    private @Nullable ReportedShare learnShare(int month, int delay) {
        double[] past = new double[MONTHS_OF_DELAYS];
        double[] sizes = new double[MONTHS_OF_DELAYS];
        double[] doubts = new double[MONTHS_OF_DELAYS];
        int cases = 0;
        for (int earlier = Math.max(firstRegistration, month - MONTHS_OF_DELAYS); earlier < month; earlier++) {
            double size = estimates[earlier] - backlogs.cleared(earlier, months());
            if (size > 0 && !mostlyUndated(earlier)) {
                past[cases] = usualShare(earlier, delay) - (parent == null ? 0 : parent.usualShare(earlier, delay));
                double doubt = share(earlier, delay) * errors[earlier] / estimates[earlier];
                doubts[cases] = doubt * doubt;
                sizes[cases++] = size;
            }
        }
        double unsignalled = BREAK_CHANCE / StrictMath.pow(Math.max(1, age(month)), 4);
        double novel = unsignalled * StrictMath.pow(SIGNALLED_BREAK_CHANCE / unsignalled, driedUp(month, delay));

        if (cases == 0) {
            return parent == null
                    ? null
                    : ReportedShare.learn(
                            new double[1], new double[] {1}, doubts, novel, parent.share(month, delay), age(month));
        }
        return ReportedShare.learn(
                Arrays.copyOf(past, cases),
                Arrays.copyOf(sizes, cases),
                doubts,
                novel,
                parent == null ? Double.NaN : parent.share(month, delay),
                age(month));
    }

    /** How far a sign counts: from 0 at half its limit to 1 at one and a half, so that no single event throws a switch. */
    private static double sign(double strength, double limit) {
        return limit > 0 ? Summaries.clamp(strength / limit - 0.5, 0, 1) : strength > 0 ? 1 : 0;
    }

    private double followsSurprise(int month) {
        return month == 0 || Double.isNaN(expectations[month - 1])
                ? 0
                : sign(
                        Math.abs(estimates[month - 1] - expectations[month - 1]),
                        SIGNAL_DEVIATIONS * expectationErrors[month - 1]);
    }

    /**
     * How clearly, from 0 to 1, a month's registrations never began, or began and then dried up. That tells a change in reporting from a
     * change in the number of events, which would leave their timing alone.
     */
    private double driedUp(int month, int delay) {
        double dried = Double.isNaN(expectations[month]) ? 0 : sign(TRICKLE * expectations[month], reported[month] + 1);
        int[] earlier = IntStream.range(Math.max(firstRegistration, month - MONTHS_OF_TIMING), month)
                .filter(m -> triangle.reportedBy(m, delay) > 0)
                .toArray();
        for (int split = 0; split < Math.min(delay, 12) && earlier.length > 2 && reported[month] > 0; split++) {
            double[] usual = new double[earlier.length];
            for (int i = 0; i < usual.length; i++) {
                usual[i] = triangle.reportedBy(earlier[i], split) / triangle.reportedBy(earlier[i], delay);
            }
            double median = Summaries.median(usual);
            double chance = Math.sqrt((median * (1 - median) + 1 / reported[month]) / reported[month]);
            double deviation = Math.max(Summaries.robustDeviation(usual), chance) + LEAST_TIMING_DEVIATION;
            double early = triangle.reportedBy(month, split) / reported[month];
            double ahead = sign(early - median, SIGNAL_DEVIATIONS * deviation);
            if (ahead > dried) {
                dried = Math.max(
                        dried, Math.min(ahead, sign(TRICKLE * (1 - Summaries.quantile(usual, 0.9)), 1 - early)));
            }
        }
        return dried;
    }

    /** The share as it would have been without a backlog, whose clearing says nothing of later months. */
    private double usualShare(int month, int delay) {
        double size = estimates[month] - backlogs.cleared(month, months());
        return size > 0 ? (triangle.reportedBy(month, delay) - backlogs.cleared(month, delay)) / size : 1;
    }

    private double share(int month, int delay) {
        return estimates[month] > 0 ? triangle.reportedBy(month, delay) / estimates[month] : 1;
    }

    private boolean mostlyUndated(int month) {
        // A few undated events may be all that a young month has, and do not make it complete.
        double usual = month < firstRegistration || Double.isNaN(expectations[month]) ? 0 : expectations[month];
        return triangle.undated(month) > Math.max(reported[month], usual) / 2;
    }
}
