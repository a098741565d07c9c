/** Turns a table, however it is laid out and spelt, into tidy rows. */
@NullMarked
package org.vigente.formats.read.table;

import org.jspecify.annotations.NullMarked;
