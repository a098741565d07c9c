/** Which versions are official, and what holds one back. */
@NullMarked
package org.vigente.publication;

import org.jspecify.annotations.NullMarked;
