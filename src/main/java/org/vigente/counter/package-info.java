/** The role that applies the ledger to the counts. */
@NullMarked
package org.vigente.counter;

import org.jspecify.annotations.NullMarked;
