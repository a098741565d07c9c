package org.vigente.revision.assumption;

import org.vigente.demography.Grid;
import org.vigente.demography.projection.Balance;
import org.vigente.demography.projection.CohortComponent;
import org.vigente.revision.step.Notes;

/** A way to project regions so that they agree with their nation. */
@FunctionalInterface
public interface SubnationalMethod {
    /** Each region by its own rates, and the nation as their sum. */
    SubnationalMethod SUM = (paths, history, start, notes) ->
            (opening, step, balance) -> CohortComponent.advance(opening, paths.rates(step, opening), balance);

    Stepper fit(Paths paths, History history, Start start, Notes notes);

    /** Whether the populations rest on the level of fertility and mortality, and not on a parent file. */
    default boolean needsRates() {
        return true;
    }

    /** The first step of the projection, and the population that it opens with. */
    record Start(Step step, Grid population) {}

    /** Takes the population over one step. */
    @FunctionalInterface
    interface Stepper {
        /** Returns a new grid, and adds to the balance every person that it adds or takes away. */
        Grid advance(Grid opening, Step step, Balance balance);
    }
}
