package org.vigente.engine.method.migration;

import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.step.StepNotes;

/** A way to say what international migration is in the years not observed. */
@FunctionalInterface
public interface MigrationMethod {
    MigrationPath fit(History history, StepNotes notes);

    /** The method for a year among the observed ones, of which no migrants were counted. */
    default MigrationMethod amongEstimates() {
        return this;
    }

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

        /** Whether a calendar year is published with its own migrants, instead of the mean of the steps that it lies in. */
        default boolean isPublishedByYear() {
            return false;
        }

        /** Whether half a step's migrants arrive at its start, instead of all at its end. */
        default boolean isEven() {
            return true;
        }
    }
}
