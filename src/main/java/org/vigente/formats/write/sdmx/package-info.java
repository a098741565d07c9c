/** Tables and their structures in SDMX. */
@NullMarked
package org.vigente.formats.write.sdmx;

import org.jspecify.annotations.NullMarked;
