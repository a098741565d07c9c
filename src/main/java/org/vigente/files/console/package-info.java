/** The console's static files, and the report that embeds them. */
@NullMarked
package org.vigente.files.console;

import org.jspecify.annotations.NullMarked;
