/** The broker and the database that a server starts on its data directory when none is configured. */
@NullMarked
package org.vigente.host.embedded;

import org.jspecify.annotations.NullMarked;
