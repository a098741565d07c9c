/** Tables as workbooks. */
@NullMarked
package org.vigente.formats.write.workbook;

import org.jspecify.annotations.NullMarked;
