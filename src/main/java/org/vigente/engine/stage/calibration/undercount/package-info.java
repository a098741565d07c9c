/** The births and deaths that are never registered. */
@NullMarked
package org.vigente.engine.stage.calibration.undercount;

import org.jspecify.annotations.NullMarked;
