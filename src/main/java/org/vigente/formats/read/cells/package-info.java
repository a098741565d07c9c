/** Streams text files and workbooks as rows of cells, within stated limits. */
@NullMarked
package org.vigente.formats.read.cells;

import org.jspecify.annotations.NullMarked;
