/** The formats of tables out. */
@NullMarked
package org.vigente.formats.write;

import org.jspecify.annotations.NullMarked;
