/** The commands. */
@NullMarked
package org.vigente.cli;

import org.jspecify.annotations.NullMarked;
