/** Signs the log, and checks versions against it by recomputing them. */
@NullMarked
package org.vigente.audit;

import org.jspecify.annotations.NullMarked;
