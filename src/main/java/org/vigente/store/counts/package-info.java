/** What the ledger's events add up to, and the blocks of counts. */
@NullMarked
package org.vigente.store.counts;

import org.jspecify.annotations.NullMarked;
