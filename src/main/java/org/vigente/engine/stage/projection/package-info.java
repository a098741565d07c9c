/** Carrying a scenario from its jump-off to the horizon. */
@NullMarked
package org.vigente.engine.stage.projection;

import org.jspecify.annotations.NullMarked;
