/** Streams text files and workbooks as rows of cells, within stated limits. */
@NullMarked
package org.vigente.files.grid;

import org.jspecify.annotations.NullMarked;
