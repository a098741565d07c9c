package org.vigente.engine.demography.fertility;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;

/**
 * One TFR series from several sources (INEC's projections for Ecuador, section 1.4): a least-squares quadratic through
 * the surveys' figures up to a chosen year, the mean of the recent sources (the register, a corrected census) in the
 * years that have any after it, and straight lines between.
 *
 * <p>The quadratic is not carried beyond the surveys, where it would soon turn: the nearest value is held. With two
 * survey dates it is a line, and with one a constant. The sources count equally, whatever their quality.
 */
public final class CombinedFertility {
    private CombinedFertility() {}

    /**
     * The TFR of each year from {@code firstYear}.
     *
     * @param surveyYears the year, which may be fractional, that each survey figure refers to
     * @param recent each recent source's TFR by year from {@code firstYear}, NaN where it has none
     */
    public static double[] series(
            int firstYear,
            int lastYear,
            double[] surveyYears,
            double[] surveyTfr,
            int lastSurveyYear,
            double[][] recent) {
        Require.atLeast("quantity.the-last-year", lastYear, firstYear);
        Require.length("quantity.the-surveys-tfr", surveyTfr, surveyYears.length);
        Require.finite("quantity.a-surveys-year", surveyYears);
        Require.positive("quantity.a-surveys-tfr", surveyTfr);
        double[] tfr = new double[lastYear - firstYear + 1];
        for (double[] source : recent) {
            Require.length("quantity.a-recent-source", source, tfr.length);
        }
        for (int i = 0; i < tfr.length; i++) {
            int index = i;
            double[] figures = Arrays.stream(recent)
                    .mapToDouble(source -> source[index])
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            Require.positive("quantity.a-recent-tfr", figures);
            tfr[i] = firstYear + i <= lastSurveyYear && surveyYears.length > 0
                    ? quadratic(surveyYears, surveyTfr, firstYear + i)
                    : Sums.of(figures) / figures.length;
        }
        int[] known = IntStream.range(0, tfr.length)
                .filter(i -> !Double.isNaN(tfr[i]))
                .toArray();
        Require.atLeast("quantity.the-number-of-years-with-a-figure", known.length, 1);
        Arrays.fill(tfr, 0, known[0], tfr[known[0]]);
        Arrays.fill(tfr, known[known.length - 1], tfr.length, tfr[known[known.length - 1]]);
        for (int k = 1; k < known.length; k++) {
            int from = known[k - 1];
            for (int i = from + 1; i < known[k]; i++) {
                tfr[i] = tfr[from] + (tfr[known[k]] - tfr[from]) * (i - from) / (known[k] - from);
            }
        }
        return tfr;
    }

    private static double quadratic(double[] years, double[] values, int year) {
        int terms = (int) Math.min(3, Arrays.stream(years).distinct().count());
        double at = Summaries.clamp(year, Summaries.quantile(years, 0), Summaries.quantile(years, 1));
        double[][] powers = new double[years.length][];
        Arrays.setAll(
                powers, i -> Arrays.copyOf(new double[] {1, years[i] - at, (years[i] - at) * (years[i] - at)}, terms));
        return new QRDecomposition(new Array2DRowRealMatrix(powers, false))
                .getSolver()
                .solve(new ArrayRealVector(values))
                .getEntry(0);
    }
}
