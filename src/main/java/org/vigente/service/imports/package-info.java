/** Storing tables as imports. */
@NullMarked
package org.vigente.service.imports;

import org.jspecify.annotations.NullMarked;
