package org.vigente.engine.method.fitting;

import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.migration.ResidualRates;
import org.vigente.engine.step.StepNotes;

/**
 * What successive counts of the population say of migration.
 *
 * @param firstYear of the earliest count that was used
 * @param lastYear of the latest
 * @param internal absent unless two counts give every region
 * @param nationalResidual persons a year, before any allowance for the counts' coverage
 * @param national the part of that which is taken for migration
 * @param population the latest count
 */
public record InferredMigration(
        int firstYear,
        int lastYear,
        Optional<Internal> internal,
        double nationalResidual,
        double national,
        Grid population) {
    public static final String METHOD = "residual";

    /** The rates of moves between regions, and each region's net migrants in the first year at those rates. */
    public record Internal(ResidualRates rates, double[] firstYear) {}

    /** A row of the {@code calibration} table, which says that a figure was inferred and used. */
    public StepNotes.CalibrationRow row(
            String place, String component, String quantity, double value, boolean applied) {
        return new StepNotes.CalibrationRow(
                place, component, METHOD, quantity, firstYear + "-" + lastYear, value, value, value, applied);
    }
}
