package org.vigente.engine.demography.projection;

import org.vigente.engine.demography.Grid;

/** Moves between regions during one step. */
@FunctionalInterface
public interface InternalMoves {
    InternalMoves NONE = (survivors, fromAge, toAge, net) -> {};

    /**
     * Adds to {@code net} the net moves of the survivors in some age groups, which sum to zero over the regions.
     *
     * @param survivors by the region they started in and their age group at the end of the step; not to be changed
     * @param toAge the group after the last one
     */
    void addNet(Grid survivors, int fromAge, int toAge, Grid net);
}
