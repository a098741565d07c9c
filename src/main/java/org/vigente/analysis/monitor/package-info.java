/** Compares what sources have sent with what was expected of them by today. */
@NullMarked
package org.vigente.analysis.monitor;

import org.jspecify.annotations.NullMarked;
