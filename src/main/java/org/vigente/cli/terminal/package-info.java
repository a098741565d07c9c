/** How commands speak: the user's language, and tables for people to read. */
@NullMarked
package org.vigente.cli.terminal;

import org.jspecify.annotations.NullMarked;
