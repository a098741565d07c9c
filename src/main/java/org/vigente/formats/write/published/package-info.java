/** A version's figures and assumptions, as the workbook and the note both present them. */
@NullMarked
package org.vigente.formats.write.published;

import org.jspecify.annotations.NullMarked;
