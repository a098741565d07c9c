/** Finds a sheet's header, titles and blocks, and unfolds them into rows whose cells are still as written. */
@NullMarked
package org.vigente.formats.read.layout;

import org.jspecify.annotations.NullMarked;
