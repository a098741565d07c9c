/** The checks that a server makes before any role runs. */
@NullMarked
package org.vigente.host.startup;

import org.jspecify.annotations.NullMarked;
