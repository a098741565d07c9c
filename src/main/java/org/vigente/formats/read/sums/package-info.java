/** Finds the rows that repeat others, by their labels or by arithmetic, so that nobody is counted twice. */
@NullMarked
package org.vigente.formats.read.sums;

import org.jspecify.annotations.NullMarked;
