/** Seeded trajectories around the main scenario, and the intervals that they give. */
@NullMarked
package org.vigente.revision.uncertainty;

import org.jspecify.annotations.NullMarked;
