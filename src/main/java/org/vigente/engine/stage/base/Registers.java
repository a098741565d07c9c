package org.vigente.engine.stage.base;

import java.util.Optional;
import org.vigente.engine.demography.projection.YearEvents;

/** What the sources say of the years before the base, after their corrections. */
public interface Registers {
    /** A year's births, if a source covers every region from 1 January to this position in the year. */
    Optional<YearEvents> births(int year, double until);

    /** The nation's death rates by sex and single age in a year, or else in the nearest one known. */
    double[][] mortality(int year);
}
