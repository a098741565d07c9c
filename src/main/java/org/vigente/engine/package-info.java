/** The pure function from a study and a snapshot to a result. */
@NullMarked
package org.vigente.engine;

import org.jspecify.annotations.NullMarked;
