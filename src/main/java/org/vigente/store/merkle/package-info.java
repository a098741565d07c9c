/** The Merkle log. */
@NullMarked
package org.vigente.store.merkle;

import org.jspecify.annotations.NullMarked;
