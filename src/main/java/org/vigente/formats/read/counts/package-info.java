/** Turns tidy rows into counted cells, or into the tables of a study. */
@NullMarked
package org.vigente.formats.read.counts;

import org.jspecify.annotations.NullMarked;
