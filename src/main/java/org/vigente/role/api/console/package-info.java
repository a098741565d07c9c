/** Serves the console. */
@NullMarked
package org.vigente.role.api.console;

import org.jspecify.annotations.NullMarked;
