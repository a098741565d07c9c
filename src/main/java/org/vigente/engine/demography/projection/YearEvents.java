package org.vigente.engine.demography.projection;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;

/**
 * The events of one flow in one calendar year.
 *
 * @param counts by region, sex and single age at the event; for births, the child's sex and the mother's age
 * @param monthShares the share of each month, summing to 1
 * @param triangles what is known of their Lexis triangles
 */
public record YearEvents(
        Flow flow,
        Grid counts,
        double[] monthShares,
        @Nullable Triangles triangles) {
    /** The share of each cell known to have happened after that year's birthday, and before it. */
    public record Triangles(Grid lower, Grid upper) {}

    /** The share of the events between two positions in the year, each from 0 to 1. */
    public double shareBetween(double from, double to) {
        double share = 0;
        for (int month = 0; month < monthShares.length; month++) {
            share += monthShares[month] * Math.max(0, Math.min(12 * to, month + 1) - Math.max(12 * from, month));
        }
        return share;
    }
}
