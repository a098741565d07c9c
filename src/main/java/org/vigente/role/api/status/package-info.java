/** How the sources and studies stand. */
@NullMarked
package org.vigente.role.api.status;

import org.jspecify.annotations.NullMarked;
