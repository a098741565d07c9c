/** The role that applies the ledger to the counts. */
@NullMarked
package org.vigente.role.counter;

import org.jspecify.annotations.NullMarked;
