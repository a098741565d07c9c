/** Methods that make the regions agree with their nation. */
@NullMarked
package org.vigente.engine.method.subnational;

import org.jspecify.annotations.NullMarked;
