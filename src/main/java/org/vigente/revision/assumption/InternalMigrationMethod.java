package org.vigente.revision.assumption;

import org.vigente.demography.projection.InternalMoves;
import org.vigente.revision.step.Notes;

/** A way to say who moves between regions in the years not observed. */
@FunctionalInterface
public interface InternalMigrationMethod {
    Path fit(History history, Notes notes);

    /** Whether the table of where future residents lived at the start is published. */
    default boolean tracesOrigins() {
        return false;
    }

    /** Moves over time. Years among the estimates ask for a step one year wide, whatever the study's step. */
    @FunctionalInterface
    interface Path {
        Path NONE = step -> InternalMoves.NONE;

        InternalMoves moves(Step step);
    }
}
