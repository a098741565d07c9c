package org.vigente.engine.demography.completeness;

import java.util.stream.IntStream;
import org.vigente.engine.demography.Summaries;

/**
 * The events that a month lacks because reporting has fallen short, beyond any delay that the register has had before.
 *
 * <p>A month is either ordinary, or short by some share d, and a short month tends to follow a short one (a hidden Markov
 * model with two states). Bayes' rule gives the chance that it is short from its reported count. Counts alone cannot tell
 * this from a true fall, so the reading fades with the month's age, and is dropped when the source declares it sent.
 *
 * @param chance that the month is short
 * @param gap the events that the ordinary estimate lacks if it is
 * @param level how far the expectation lately stood above the usual count, as a share; the shortfall itself lowers it
 * @param prior the chance before its own count was seen
 */
record Overdue(double chance, double gap, double level, double prior) {
    static final Overdue NONE = new Overdue(0, 0, 0, 0);

    /** A shortfall counts wholly as delay until the month is this old, and not at all from the second age. */
    static final double MONTHS_BELIEVED = 6;

    static final double MONTHS_AWAITED = 18;

    private static final double CHANCE_OF_STARTING = 0.001;
    private static final double CHANCE_OF_LASTING = 0.9;

    /** One ordinary month in twenty strays three times as far as usual, so a single dip proves little. */
    private static final double CHANCE_OF_ODD_MONTH = 0.05;

    private static final double ODD_DEVIATIONS = 3;

    /** Shortfalls are exponential with this mean: small ones are commoner than large. */
    private static final double MEAN_SHORTFALL = 0.3;

    /** With this share of a month registered only later, it is sure to be struck. */
    private static final double TELLING_SHARE = 0.25;

    /** The share of that level that an ordinary month hands on to the next. A short one hands on all. */
    private static final double LEVEL_KEPT = 0.8;

    private static final double STALL_ODDS = 0.002;
    private static final int MONTHS_COMPARED = 24;

    /** Seasons and trends move a month's registrations by this share, even in the steadiest register. */
    private static final double LEAST_DEVIATION = 0.05;

    private static final int SHORTFALLS_TRIED = 20;

    /** The chance that registration as a whole has just fallen off, which is a half at most, and by how many events. */
    record Stall(double chance, double lacking) {
        boolean isClear() {
            return chance > 0.25;
        }
    }

    /** That of the next month, which has reported so many events, and would ordinarily be estimated at {@code ordinary}.
     *
     * @param stalled the chance that registration as a whole has just fallen off, if that concerns the month
     */
    Overdue next(double reported, double ordinary, ReportedShare share, MonthlyExpectation expected, double stalled) {
        double mean = expected.usual();
        double before = chance * CHANCE_OF_LASTING + (1 - chance) * Math.max(CHANCE_OF_STARTING, stalled);
        double usualShare = share.mean();
        double spread = share.variance();
        var logWeights = new double[SHORTFALLS_TRIED + 1];
        var counts = new double[logWeights.length];
        double ratio = StrictMath.exp(-1 / (MEAN_SHORTFALL * SHORTFALLS_TRIED));
        double first = (1 - ratio) / (1 - StrictMath.pow(ratio, SHORTFALLS_TRIED));
        for (int i = 0; i < counts.length; i++) {
            double kept = 1 - i / (double) SHORTFALLS_TRIED;
            double seen = usualShare * kept;
            double step = i == 0 ? 0 : usualShare * mean / (2 * SHORTFALLS_TRIED);
            double variance = seen * seen * expected.usualVariance()
                    + mean * seen * (1 - seen)
                    + mean * mean * kept * kept * spread
                    + step * step
                    + 1;
            double surprise = reported - seen * mean;
            counts[i] = mean + seen * expected.usualVariance() / variance * surprise;
            logWeights[i] = StrictMath.log(i == 0 ? 1 - before : before * first * StrictMath.pow(ratio, i - 1.0))
                    - (surprise * surprise / variance + StrictMath.log(variance)) / 2;
        }
        double odd = usualShare * usualShare * expected.usualVariance() * ODD_DEVIATIONS * ODD_DEVIATIONS
                + mean * mean * spread
                + mean * usualShare * (1 - usualShare)
                + 1;
        double logOdd = StrictMath.log((1 - before) * CHANCE_OF_ODD_MONTH)
                - (StrictMath.pow(reported - usualShare * mean, 2) / odd + StrictMath.log(odd)) / 2;
        double highest = Math.max(logOdd, Summaries.quantile(logWeights, 1));
        double total = StrictMath.exp(logWeights[0] - highest) + StrictMath.exp(logOdd - highest);
        double lift =
                Math.max(mean > 0 ? expected.mean() / mean - 1 : 0, level * (LEVEL_KEPT + (1 - LEVEL_KEPT) * chance));
        double isShort = 0;
        double lacking = 0;
        for (int i = 1; i < counts.length; i++) {
            double weight = StrictMath.exp(logWeights[i] - highest);
            total += weight;
            isShort += weight;
            // A shortfall is sought against the cautious level, but once it is found the best expectation fills it.
            lacking += weight * Math.max(0, Math.min(mean, counts[i]) * (1 + lift) - ordinary);
        }
        return new Overdue(isShort / total, isShort > 0 ? lacking / isShort : 0, lift, before);
    }

    /** This reading once the later months are known: a dip that the next month shares is the likelier to be a delay. */
    Overdue before(Overdue next) {
        if (next.prior == 0) {
            return this;
        }
        return new Overdue(
                chance
                        * (CHANCE_OF_LASTING * next.chance / next.prior
                                + (1 - CHANCE_OF_LASTING) * (1 - next.chance) / (1 - next.prior)),
                gap,
                level,
                prior);
    }

    /** A shortfall that begins in the next month also strikes those of this month's events that were still to come. */
    Overdue struckBy(Overdue next, double shareToCome) {
        return new Overdue(Math.max(chance, next.chance * Math.min(1, shareToCome / TELLING_SHARE)), gap, level, prior);
    }

    double missing() {
        return chance * gap;
    }

    /**
     * The chance that registration has just fallen off, from the last month of registrations against the two years before.
     * That shows sooner than any one month of events does, since it strikes the two or three youngest together.
     */
    static Stall stall(ReportingTriangle triangle, int firstRegistration) {
        int last = triangle.months() - 1;
        double[] earlier = IntStream.range(Math.max(firstRegistration + 1, last - MONTHS_COMPARED), last)
                .mapToDouble(triangle::registeredIn)
                .toArray();
        if (earlier.length < MONTHS_COMPARED / 2) {
            return new Stall(0, 0);
        }
        double usual = Summaries.median(earlier);
        double lacking = Math.max(0, usual - triangle.registeredIn(last));
        double deviations =
                lacking / Math.max(Summaries.robustDeviation(earlier), Math.sqrt(usual + 1) + LEAST_DEVIATION * usual);
        // At most as likely as not: the months' own counts must bear it out.
        return new Stall(0.5 / (1 + StrictMath.exp(-deviations * deviations / 2) / STALL_ODDS), lacking);
    }

    /** The part that is still awaited when the month is so many months old. */
    double awaited(double age) {
        return missing() * Summaries.clamp((MONTHS_AWAITED - age) / (MONTHS_AWAITED - MONTHS_BELIEVED), 0, 1);
    }
}
