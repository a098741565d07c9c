/** Registries' files of records: DBF, DBC and SPSS. */
@NullMarked
package org.vigente.formats.read.microdata;

import org.jspecify.annotations.NullMarked;
