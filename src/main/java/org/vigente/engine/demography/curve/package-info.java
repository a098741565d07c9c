/** Curves that several subjects fit, smooth or follow. */
@NullMarked
package org.vigente.engine.demography.curve;

import org.jspecify.annotations.NullMarked;
