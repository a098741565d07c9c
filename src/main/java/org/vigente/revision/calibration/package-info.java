/** Corrections to the counts that are estimated from the counts: delay, silence, omission and border crossings. */
@NullMarked
package org.vigente.revision.calibration;

import org.jspecify.annotations.NullMarked;
