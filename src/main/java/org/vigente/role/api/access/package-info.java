/** Who calls, what they may do, and how much they may ask. */
@NullMarked
package org.vigente.role.api.access;

import org.jspecify.annotations.NullMarked;
