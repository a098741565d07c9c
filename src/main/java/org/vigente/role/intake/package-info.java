/** Validates events, drops what is personal, and writes one ledger entry for each message, exactly once. */
@NullMarked
package org.vigente.role.intake;

import org.jspecify.annotations.NullMarked;
