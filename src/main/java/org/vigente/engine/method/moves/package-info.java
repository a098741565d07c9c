/** Methods for migration between regions, and the census tables that they are fitted to. */
@NullMarked
package org.vigente.engine.method.moves;

import org.jspecify.annotations.NullMarked;
