/** A scenario's fitted assumptions, as the rates of each period of the projection. */
@NullMarked
package org.vigente.engine.method.paths;

import org.jspecify.annotations.NullMarked;
