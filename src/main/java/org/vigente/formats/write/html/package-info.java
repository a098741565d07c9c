/** The console's static files, and the report that embeds them. */
@NullMarked
package org.vigente.formats.write.html;

import org.jspecify.annotations.NullMarked;
