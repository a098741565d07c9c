/** Methods for the level and the age pattern of fertility. */
@NullMarked
package org.vigente.engine.method.fertility;

import org.jspecify.annotations.NullMarked;
