/** Assumptions stated as the figures that indicators are to reach in given years. */
@NullMarked
package org.vigente.engine.method.targets;

import org.jspecify.annotations.NullMarked;
