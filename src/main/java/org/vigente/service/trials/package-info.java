/** Runs a study that is not stored, on the live counts. */
@NullMarked
package org.vigente.service.trials;

import org.jspecify.annotations.NullMarked;
