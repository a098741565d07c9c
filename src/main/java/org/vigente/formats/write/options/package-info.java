/** What a request for a table asks for. */
@NullMarked
package org.vigente.formats.write.options;

import org.jspecify.annotations.NullMarked;
