/** Work that processes share: leases and the outbox. */
@NullMarked
package org.vigente.store.jobs;

import org.jspecify.annotations.NullMarked;
