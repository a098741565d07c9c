/** Methods for the level and the age pattern of mortality. */
@NullMarked
package org.vigente.revision.assumption.mortality;

import org.jspecify.annotations.NullMarked;
