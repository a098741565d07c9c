/** Carrying the base population forward with the observed events. */
@NullMarked
package org.vigente.revision.estimate;

import org.jspecify.annotations.NullMarked;
