package org.vigente.engine.method.subnational;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.CohortComponent;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.step.StepNotes;

/** A way to project regions so that they agree with their nation. */
@FunctionalInterface
public interface SubnationalMethod {
    /** Each region by its own rates, and the nation as their sum. */
    SubnationalMethod SUM = (paths, history, start, notes) ->
            (opening, step, balance) -> CohortComponent.advance(opening, paths.rates(step, opening), balance);

    Stepper fit(Paths paths, History history, FirstStep start, StepNotes notes);

    /** Whether the populations rest on the level of fertility and mortality, and not on a parent file. */
    default boolean needsRates() {
        return true;
    }

    /** The first step of the projection, and the population that it opens with. */
    record FirstStep(ProjectionPeriod step, Grid population) {}

    /** Takes the population over one step. */
    @FunctionalInterface
    interface Stepper {
        /** Returns a new grid, and adds to the balance every person that it adds or takes away. */
        Grid advance(Grid opening, ProjectionPeriod step, Balance balance);
    }
}
