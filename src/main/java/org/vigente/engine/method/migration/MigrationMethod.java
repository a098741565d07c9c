package org.vigente.engine.method.migration;

import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.step.StepNotes;

/** A way to say what international migration is in the years not observed. */
@FunctionalInterface
public interface MigrationMethod {
    MigrationPath fit(History history, StepNotes notes);

    /** Migration over time. */
    @FunctionalInterface
    interface MigrationPath {
        MigrationPath NONE = (year, population) -> Optional.empty();

        /** Net migrants in a calendar year by single age, given the population. Nobody may change the grid. */
        Optional<Grid> net(int year, Grid population);

        /** Whether a year's migrants are those of the step that starts in it, and so are not blended with the next. */
        default boolean isByStep() {
            return false;
        }

        /** Whether half a step's migrants arrive at its start, instead of all at its end. */
        default boolean isEven() {
            return true;
        }
    }
}
