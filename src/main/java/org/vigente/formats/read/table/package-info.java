/** Surveys a table's rows, names its columns, and gives its details in canonical form. */
@NullMarked
package org.vigente.formats.read.table;

import org.jspecify.annotations.NullMarked;
