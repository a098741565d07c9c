/** Methods for international migration. */
@NullMarked
package org.vigente.engine.method.migration;

import org.jspecify.annotations.NullMarked;
