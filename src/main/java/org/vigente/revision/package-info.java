/** The pure function from a study and a snapshot to a result. */
@NullMarked
package org.vigente.revision;

import org.jspecify.annotations.NullMarked;
