/** Reads studies and tables. */
@NullMarked
package org.vigente.files;

import org.jspecify.annotations.NullMarked;
