/** The national figures that corrections are estimated from, and the record of what they found. */
@NullMarked
package org.vigente.engine.stage.calibration.national;

import org.jspecify.annotations.NullMarked;
