/** The roles of this process, and the loops that they run. */
@NullMarked
package org.vigente.service.workers;

import org.jspecify.annotations.NullMarked;
