/** Methods for the level and the age pattern of fertility. */
@NullMarked
package org.vigente.revision.assumption.fertility;

import org.jspecify.annotations.NullMarked;
