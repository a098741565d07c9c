package org.vigente.engine.demography.curve;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * A level, such as total fertility or life expectancy, projected along a logistic curve between two asymptotes (INE
 * Uruguay, Revision 2013, sections 3.1 and 4.1).
 *
 * <p>The series is smoothed by centred means; z = ln((upper - y) / (y - lower)) is fitted by a least-squares line in
 * time and turned back, y = lower + (upper - lower) / (1 + exp(z)). A factor makes the last mean exact, and goes
 * linearly to 1 in the year of convergence.
 *
 * <p>z does not exist at or past an asymptote, so {@link #fit} may find no curve, and says why. Close to an asymptote z
 * is very sensitive to the data, and until the factor has faded it can carry the projection a little past it.
 */
public final class AnchoredLogistic {
    /** What a fit found. */
    public sealed interface LogisticFit {}

    /** A value in the series, or a mean, is at or past an asymptote. It is the latest such value. */
    public record PastAsymptote(int year, double value, double asymptote) implements LogisticFit {}

    /** A line needs two years. */
    public record TooFewYears(int years) implements LogisticFit {}

    /** The fitted curve; {@code anchorYear} is the centre of the last mean. */
    public record LogisticCurve(double lower, double upper, StraightLine logit, int anchorYear, double anchorValue)
            implements LogisticFit {
        /** The curve without its anchoring factor. */
        public double trend(double year) {
            return lower + (upper - lower) / (1 + StrictMath.exp(logit.at(year)));
        }

        /** The projection. If the data have already reached {@code convergeBy}, the factor stays, to avoid a jump. */
        public double at(double year, double convergeBy) {
            double factor = anchorValue / trend(anchorYear);
            double faded = convergeBy > anchorYear ? Transition.progress(year, anchorYear, convergeBy) : 0;
            return trend(year) * (factor + (1 - factor) * faded);
        }
    }

    private AnchoredLogistic() {}

    /**
     * Fits a yearly series in which NaN marks a year without a value.
     *
     * @param window the odd number of years in each centred mean (the paper's is 3). A series too short or broken to
     *     give two means is fitted as it stands
     */
    public static LogisticFit fit(int firstYear, double[] values, double lower, double upper, int window) {
        Require.between("quantity.the-lower-asymptote", lower, 0, Double.MAX_VALUE);
        Require.positive("quantity.the-upper-asymptote-less-the-lower", upper - lower);
        if (window < 1 || window % 2 == 0) {
            throw new UnsuitableValueException(Message.of("demography.odd-years", window));
        }
        int reach = window / 2;
        double[] years = new double[values.length];
        double[] means = new double[values.length];
        int count = 0;
        for (int i = reach; i < values.length - reach; i++) {
            double mean = Sums.of(values, i - reach, i + reach + 1) / window;
            if (!Double.isNaN(mean)) {
                years[count] = (double) firstYear + i;
                means[count++] = mean;
            }
        }
        int last = values.length - 1;
        while (last >= 0 && Double.isNaN(values[last])) {
            last--;
        }
        // After a gap the latest values are in no mean, and the anchor would be stale.
        if (window > 1 && (count < 2 || years[count - 1] + reach < (double) firstYear + last)) {
            return fit(firstYear, values, lower, upper, 1);
        }
        if (last >= 0 && (values[last] <= lower || values[last] >= upper)) {
            return new PastAsymptote(firstYear + last, values[last], values[last] <= lower ? lower : upper);
        }
        double[] logits = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            if (means[i] <= lower || means[i] >= upper) {
                return new PastAsymptote((int) years[i], means[i], means[i] <= lower ? lower : upper);
            }
            logits[i] = StrictMath.log((upper - means[i]) / (means[i] - lower));
        }
        if (count < 2) {
            return new TooFewYears(count);
        }
        return new LogisticCurve(
                lower, upper, StraightLine.fit(years, logits, count), (int) years[count - 1], means[count - 1]);
    }
}
