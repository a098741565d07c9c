/** Writes what a study may say: as a JSON Schema, as a reference page, and as the declarations for a form. */
@NullMarked
package org.vigente.formats.write.settings;

import org.jspecify.annotations.NullMarked;
