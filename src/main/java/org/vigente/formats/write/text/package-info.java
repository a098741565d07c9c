/** Rows and figures as CSV and JSON. */
@NullMarked
package org.vigente.formats.write.text;

import org.jspecify.annotations.NullMarked;
