package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sums;

/**
 * Shares a period's net migration, known from an outside source, among its years by a series such as an airport's
 * balance (INE Uruguay, Revision 2013, annex 9.2).
 *
 * <p>Plain scaling explodes when gains and losses in the series nearly cancel. So the gap between the total and the
 * series is shared by each year's absolute size: s + gap |s| / sum of |s|, which is plain scaling when all years have
 * one sign. Whatever would turn the series upside down is shared equally instead.
 */
public final class MigrationTotal {
    private MigrationTotal() {}

    public static double[] shareAmongYears(double total, double[] series) {
        Require.finite("quantity.the-total", total);
        Require.finite("quantity.the-series", series);
        Require.atLeast("quantity.the-number-of-years", series.length, 1);
        double sum = Sums.of(series);
        double size = 0;
        for (double value : series) {
            size += Math.abs(value);
        }
        double gap = total - sum;
        double bySize = gap * sum > 0 ? gap : Math.max(-size, Math.min(size, gap));
        double[] shared = new double[series.length];
        for (int year = 0; year < series.length; year++) {
            double weight = size > 0 ? Math.abs(series[year]) / size : 0;
            shared[year] = series[year] + bySize * weight + (gap - bySize) / series.length;
        }
        return shared;
    }
}
