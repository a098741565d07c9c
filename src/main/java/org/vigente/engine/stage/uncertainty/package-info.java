/** Seeded trajectories around the main scenario, and the intervals that they give. */
@NullMarked
package org.vigente.engine.stage.uncertainty;

import org.jspecify.annotations.NullMarked;
