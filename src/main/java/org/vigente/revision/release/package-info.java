/** Which versions are official, what holds one back, what the public may see, and how figures were revised. */
@NullMarked
package org.vigente.revision.release;

import org.jspecify.annotations.NullMarked;
