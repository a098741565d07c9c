/** How the sources and studies stand. */
@NullMarked
package org.vigente.api.status;

import org.jspecify.annotations.NullMarked;
