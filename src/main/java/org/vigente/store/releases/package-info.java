/** Releases, withdrawals and holds. */
@NullMarked
package org.vigente.store.releases;

import org.jspecify.annotations.NullMarked;
