/** The commands about tokens, and who did what. */
@NullMarked
package org.vigente.cli.access;

import org.jspecify.annotations.NullMarked;
