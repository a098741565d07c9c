/** The formats of tables out. */
@NullMarked
package org.vigente.files.export;

import org.jspecify.annotations.NullMarked;
