/** Tokens, and the record of who did what. */
@NullMarked
package org.vigente.store.access;

import org.jspecify.annotations.NullMarked;
