/** The steps from a raw census to a base population, and from one census to the next. */
@NullMarked
package org.vigente.engine.demography.base;

import org.jspecify.annotations.NullMarked;
