/** Methods for the level and the age pattern of mortality. */
@NullMarked
package org.vigente.engine.method.mortality;

import org.jspecify.annotations.NullMarked;
