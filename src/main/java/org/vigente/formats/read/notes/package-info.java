/** What the reader assumed, doubts or cannot use, with the choices that would settle it. */
@NullMarked
package org.vigente.formats.read.notes;

import org.jspecify.annotations.NullMarked;
