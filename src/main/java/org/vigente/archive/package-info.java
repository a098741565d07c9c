/** The tables in PostgreSQL: counts, imports, studies, versions and the outbox. */
@NullMarked
package org.vigente.archive;

import org.jspecify.annotations.NullMarked;
