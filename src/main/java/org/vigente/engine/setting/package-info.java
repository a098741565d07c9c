/** How a setting is declared: its name, type, range, default and help. */
@NullMarked
package org.vigente.engine.setting;

import org.jspecify.annotations.NullMarked;
