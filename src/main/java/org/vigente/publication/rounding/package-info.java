/** Whole persons that still add up. */
@NullMarked
package org.vigente.publication.rounding;

import org.jspecify.annotations.NullMarked;
