/** Methods that make the regions agree with their nation. */
@NullMarked
package org.vigente.revision.assumption.subnational;

import org.jspecify.annotations.NullMarked;
