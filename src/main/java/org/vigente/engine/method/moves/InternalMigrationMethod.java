package org.vigente.engine.method.moves;

import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.step.StepNotes;

/** A way to say who moves between regions in the years not observed. */
@FunctionalInterface
public interface InternalMigrationMethod {
    MovesPath fit(History history, StepNotes notes);

    /** Whether the table of where future residents lived at the start is published. */
    default boolean tracesOrigins() {
        return false;
    }

    /** Moves over time. Years among the estimates ask for a step one year wide, whatever the study's step. */
    @FunctionalInterface
    interface MovesPath {
        MovesPath NONE = step -> InternalMoves.NONE;

        InternalMoves moves(ProjectionPeriod step);
    }
}
