/** Carrying the base population forward with the observed events. */
@NullMarked
package org.vigente.engine.stage.estimate;

import org.jspecify.annotations.NullMarked;
