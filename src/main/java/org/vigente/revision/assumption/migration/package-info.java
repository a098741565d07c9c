/** Methods for international migration. */
@NullMarked
package org.vigente.revision.assumption.migration;

import org.jspecify.annotations.NullMarked;
