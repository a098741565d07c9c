/** A document of headings, text, tables and charts, and its two file formats. */
@NullMarked
package org.vigente.formats.write.document;

import org.jspecify.annotations.NullMarked;
