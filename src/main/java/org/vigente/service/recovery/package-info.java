/** Squares a database that has come back older with what was published meanwhile. */
@NullMarked
package org.vigente.service.recovery;

import org.jspecify.annotations.NullMarked;
