/** What a study's sources say of each calendar year, and which source is believed for what. */
@NullMarked
package org.vigente.engine.stage.evidence;

import org.jspecify.annotations.NullMarked;
