/** The steps that turn a census into the population that a study starts from. */
@NullMarked
package org.vigente.engine.stage.base;

import org.jspecify.annotations.NullMarked;
