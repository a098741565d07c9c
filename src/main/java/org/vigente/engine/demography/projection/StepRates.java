package org.vigente.engine.demography.projection;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;

/**
 * What drives one step of a projection, in age groups as wide as the step is long.
 *
 * @param width the step's length in years
 * @param survival the ratios into each age group: from birth for the first, from the last two for the open one
 * @param fertility births per woman and year, by region and age group
 * @param sexRatioAtBirth boys per girl
 * @param migrants net international migrants over the step, if there are any
 * @param evenMigration whether half of them arrive at the start, instead of all at the end
 */
public record StepRates(
        int width,
        Grid survival,
        double[][] fertility,
        double sexRatioAtBirth,
        @Nullable Grid migrants,
        boolean evenMigration,
        InternalMoves moves) {}
