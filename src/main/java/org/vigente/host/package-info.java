/** Starts and stops a server. */
@NullMarked
package org.vigente.host;

import org.jspecify.annotations.NullMarked;
