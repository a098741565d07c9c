/** Connections, transactions and locks. */
@NullMarked
package org.vigente.store.database;

import org.jspecify.annotations.NullMarked;
