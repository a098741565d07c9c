/** Why a figure differs between two versions. */
@NullMarked
package org.vigente.revision.explain;

import org.jspecify.annotations.NullMarked;
