/** Steps keyed by the digests of their inputs, so that a revision reruns only what changed. */
@NullMarked
package org.vigente.engine.step;

import org.jspecify.annotations.NullMarked;
