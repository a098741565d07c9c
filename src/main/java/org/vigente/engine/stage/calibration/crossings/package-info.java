/** Net migrants from border crossings. */
@NullMarked
package org.vigente.engine.stage.calibration.crossings;

import org.jspecify.annotations.NullMarked;
