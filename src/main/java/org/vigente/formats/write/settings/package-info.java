/** Writes a study's settings as YAML, and their declarations for a form. */
@NullMarked
package org.vigente.formats.write.settings;

import org.jspecify.annotations.NullMarked;
