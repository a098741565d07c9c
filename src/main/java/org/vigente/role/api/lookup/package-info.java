/** Finds what a path names, as far as the caller may see it. */
@NullMarked
package org.vigente.role.api.lookup;

import org.jspecify.annotations.NullMarked;
