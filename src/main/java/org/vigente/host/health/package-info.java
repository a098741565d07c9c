/** Health and metrics. */
@NullMarked
package org.vigente.host.health;

import org.jspecify.annotations.NullMarked;
