/** Checks versions against the log, the ledger and a recomputation. */
@NullMarked
package org.vigente.service.audit;

import org.jspecify.annotations.NullMarked;
