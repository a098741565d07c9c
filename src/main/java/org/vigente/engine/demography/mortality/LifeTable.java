package org.vigente.engine.demography.mortality;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * A period life table with a radix of 100,000, whose last row is the open age group.
 *
 * <p>For a group n years wide, q = n m / (1 + (n - a) m), d = l q, L = n l(x+n) + a d and e = T / l; in the open group
 * L = l / m. {@link InfantRule} gives a for children. Above them it is 0.5 at single ages and, in five-year groups from
 * age 15, Greville's 2.5 - (25/12)(m - k) with k = ln(m(x+5) / m(x-5)) / 10.
 *
 * <p>Any finite rates that are not negative give a valid table. Where a m would pass 1, a becomes 1 / m and q is 1.
 * Expectancies and survival ratios are computed per person who reaches an age, so they exist beyond that point. An open
 * group without deaths has no finite expectancy: its survival ratio is 1, and its people are counted to age 130.
 */
public final class LifeTable {
    public static final double RADIX = 100_000;

    private static final int OLDEST_AGE = 130;
    private static final double NEGLIGIBLE_RATE = 1e-9;
    private static final double LEAST_GREVILLE_YEARS = 0.97;
    private static final int FIXED_POINT_ROUNDS = 16;

    private final int[] ages;
    private final double[] mx;
    private final double[] ax;
    private final double[] qx;
    private final double[] lx;
    private final double[] yearsPerEntrant;
    private final double[] ex;

    private LifeTable(int[] ages, double[] mx, double[] ax) {
        int open = ages.length - 1;
        this.ages = ages;
        this.mx = mx.clone();
        this.ax = ax;
        qx = new double[ages.length];
        lx = new double[ages.length];
        yearsPerEntrant = new double[ages.length];
        ex = new double[ages.length];
        lx[0] = RADIX;
        for (int row = 0; row < open; row++) {
            int width = ages[row + 1] - ages[row];
            ax[row] = feasible(ax[row], mx[row]);
            qx[row] = probability(width, ax[row], mx[row]);
            yearsPerEntrant[row] = yearsLived(width, ax[row], qx[row]);
            lx[row + 1] = lx[row] * (1 - qx[row]);
        }
        qx[open] = 1;
        ex[open] = openExpectancy(ages[open], mx[open]);
        ax[open] = ex[open];
        yearsPerEntrant[open] = ex[open];
        for (int row = open - 1; row >= 0; row--) {
            ex[row] = yearsPerEntrant[row] + (1 - qx[row]) * ex[row + 1];
        }
    }

    /** From death rates at single ages from 0, with Andreev and Kingkade's a0. */
    public static LifeTable complete(Sex sex, double[] mx) {
        return complete(sex, mx, InfantRule.ANDREEV_KINGKADE);
    }

    public static LifeTable complete(Sex sex, double[] mx, InfantRule rule) {
        checkRates(mx, 2);
        int[] ages = new int[mx.length];
        double[] ax = new double[mx.length];
        for (int age = 0; age < mx.length; age++) {
            ages[age] = age;
            ax[age] = rule.singleAge(sex, age, mx[age]);
        }
        return new LifeTable(ages, mx, ax);
    }

    /** From death rates at ages 0, 1-4, 5-9 and so on, with Andreev and Kingkade's a0. */
    public static LifeTable abridged(Sex sex, double[] mx) {
        return abridged(sex, mx, InfantRule.ANDREEV_KINGKADE);
    }

    public static LifeTable abridged(Sex sex, double[] mx, InfantRule rule) {
        checkRates(mx, 3);
        int[] ages = abridgedAges(mx.length);
        double[] ax = new double[mx.length];
        ax[0] = rule.singleAge(sex, 0, mx[0]);
        ax[1] = rule.earlyChildhood(sex, mx[0]);
        for (int row = 2; row < mx.length - 1; row++) {
            if (rule == InfantRule.COALE_DEMENY_WEST) {
                ax[row] = InfantRule.constantForce(5, mx[row]);
            } else {
                ax[row] = ages[row] < 15 ? 2.5 : greville(mx, row);
            }
        }
        return new LifeTable(ages, mx, ax);
    }

    /** From the probabilities of dying at closed single ages from 0, and the death rate of the open group above. */
    public static LifeTable ofProbabilities(Sex sex, double[] qx, double openMx) {
        Require.probabilities("quantity.probabilities-of-dying", qx);
        Require.atLeast("quantity.the-number-of-closed-ages", qx.length, 1);
        double[] mx = new double[qx.length + 1];
        for (int age = 1; age < qx.length; age++) {
            mx[age] = qx[age] / (1 - 0.5 * qx[age]);
        }
        for (int round = 0; round < FIXED_POINT_ROUNDS; round++) {
            mx[0] = qx[0] / (1 - (1 - standardSeparation(sex, 0, mx[0])) * qx[0]);
        }
        mx[qx.length] = openMx;
        return complete(sex, mx);
    }

    /** The lower bounds 0, 1, 5, 10 ... of an abridged table with so many rows. */
    public static int[] abridgedAges(int rows) {
        int[] ages = new int[rows];
        for (int row = 1; row < rows; row++) {
            ages[row] = row == 1 ? 1 : 5 * (row - 1);
        }
        return ages;
    }

    /** The same bits as {@code complete(sex, mx).lifeExpectancy()}, with nothing allocated. */
    public static double lifeExpectancy(Sex sex, double[] mx) {
        checkRates(mx, 2);
        int open = mx.length - 1;
        double expectancy = openExpectancy(open, mx[open]);
        for (int age = open - 1; age >= 0; age--) {
            double a = standardSeparation(sex, age, mx[age]);
            double q = probability(1, a, mx[age]);
            expectancy = yearsLived(1, a, q) + (1 - q) * expectancy;
        }
        return expectancy;
    }

    public double lifeExpectancy() {
        return ex[0];
    }

    /** The q0 of any table that has this infant death rate. */
    public static double infantProbability(Sex sex, double m0, InfantRule rule) {
        return probability(1, feasible(rule.singleAge(sex, 0, m0), m0), m0);
    }

    /** Writes the same bits as {@code complete(sex, mx).survivalRatios(1)} to {@code out}, with nothing allocated. */
    public static void survivalRatios(Sex sex, double[] mx, double[] out) {
        checkRates(mx, 2);
        Require.length("quantity.the-survival-ratios", out, mx.length);
        int open = mx.length - 1;
        double yearsBefore = 1;
        double survivedBefore = 1;
        for (int age = 0; age < open; age++) {
            double a = standardSeparation(sex, age, mx[age]);
            double q = probability(1, a, mx[age]);
            double years = yearsLived(1, a, q);
            out[age] = closedRatio(yearsBefore, survivedBefore, years);
            yearsBefore = years;
            survivedBefore = 1 - q;
        }
        out[open] = openRatio(yearsBefore, survivedBefore, mx[open]);
    }

    /**
     * Survival into each group n years wide over n years: L(0) / (n l(0)) from birth, then L(x) / L(x-n), and
     * T(open) / T(open-n) for the open group.
     */
    public double[] survivalRatios(int width) {
        int open = ages.length - 1;
        if (!(width == 5 || (width == 1 && isComplete())) || ages[open] % width != 0) {
            throw new UnsuitableValueException(
                    Message.of("demography.no-survival-ratios", ages.length, ages[open], width));
        }
        double[] ratios = new double[ages[open] / width + 1];
        double yearsBefore = width;
        double survivedBefore = 1;
        int row = 0;
        for (int group = 0; group < ratios.length - 1; group++) {
            double years = 0;
            double survived = 1;
            for (; ages[row] < (group + 1) * width; row++) {
                years += survived * yearsPerEntrant[row];
                survived *= 1 - qx[row];
            }
            ratios[group] = closedRatio(yearsBefore, survivedBefore, years);
            yearsBefore = years;
            survivedBefore = survived;
        }
        ratios[ratios.length - 1] = openRatio(yearsBefore, survivedBefore, mx[open]);
        return ratios;
    }

    public boolean isComplete() {
        return ages[ages.length - 1] == ages.length - 1;
    }

    public int size() {
        return ages.length;
    }

    public int age(int row) {
        return ages[row];
    }

    public double mx(int row) {
        return mx[row];
    }

    /** Years lived in the group by those who die in it; in the open group, its life expectancy. */
    public double ax(int row) {
        return ax[row];
    }

    public double qx(int row) {
        return qx[row];
    }

    public double lx(int row) {
        return lx[row];
    }

    public double dx(int row) {
        return lx[row] * qx[row];
    }

    /** Lx. */
    public double personYears(int row) {
        return lx[row] * yearsPerEntrant[row];
    }

    /** Tx. */
    public double personYearsAbove(int row) {
        return lx[row] * ex[row];
    }

    public double ex(int row) {
        return ex[row];
    }

    public double[] rates() {
        return mx.clone();
    }

    private static void checkRates(double[] mx, int leastRows) {
        Require.atLeast("quantity.the-number-of-age-groups", mx.length, leastRows);
        Require.nonNegative("quantity.death-rates", mx);
    }

    private static double standardSeparation(Sex sex, int age, double rate) {
        return feasible(InfantRule.ANDREEV_KINGKADE.singleAge(sex, age, rate), rate);
    }

    private static double greville(double[] mx, int row) {
        int centre = Math.min(row, mx.length - 3);
        boolean known = mx[centre - 1] > 0 && mx[centre + 1] > 0;
        double slope = known ? StrictMath.log(mx[centre + 1] / mx[centre - 1]) / 10 : 0;
        double years = 2.5 - 25.0 / 12 * (mx[row] - Math.max(-1, Math.min(1, slope)));
        return Math.max(LEAST_GREVILLE_YEARS, years);
    }

    private static double feasible(double a, double rate) {
        return a * rate > 1 ? 1 / rate : a;
    }

    private static double probability(int width, double a, double rate) {
        return rate > 1e15 ? 1 : atMostOne(width * rate / (1 + (width - a) * rate));
    }

    private static double yearsLived(int width, double a, double q) {
        return width * (1 - q) + a * q;
    }

    private static double openExpectancy(int openAge, double rate) {
        return rate < NEGLIGIBLE_RATE ? Math.max(1, OLDEST_AGE - openAge) : 1 / rate;
    }

    private static double closedRatio(double yearsBefore, double survivedBefore, double years) {
        return survivedBefore == 0 ? 0 : atMostOne(survivedBefore * years / yearsBefore);
    }

    /** Quicker than {@code Math.min}, which must also tell the two zeros apart. */
    private static double atMostOne(double share) {
        return share > 1 ? 1 : share;
    }

    private static double openRatio(double yearsBefore, double survivedBefore, double openRate) {
        return survivedBefore == 0 ? 0 : survivedBefore / (survivedBefore + yearsBefore * openRate);
    }
}
