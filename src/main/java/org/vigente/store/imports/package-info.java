/** Imported tables. */
@NullMarked
package org.vigente.store.imports;

import org.jspecify.annotations.NullMarked;
