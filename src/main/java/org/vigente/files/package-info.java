/** Studies and tables in, exports out. */
@NullMarked
package org.vigente.files;

import org.jspecify.annotations.NullMarked;
