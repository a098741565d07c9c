/** How values are written as JSON, wherever they go. */
@NullMarked
package org.vigente.formats.json;

import org.jspecify.annotations.NullMarked;
