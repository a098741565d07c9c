/** The list of input formats, and the choice among them. */
@NullMarked
package org.vigente.formats.read.input;

import org.jspecify.annotations.NullMarked;
