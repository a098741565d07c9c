/** Corrections to the counts that are estimated from the counts: delay, silence, omission and border crossings. */
@NullMarked
package org.vigente.engine.stage.calibration;

import org.jspecify.annotations.NullMarked;
