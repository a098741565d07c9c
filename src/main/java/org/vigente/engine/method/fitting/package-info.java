/** What every method is fitted to: the observed history, the latest rates and given schedules. */
@NullMarked
package org.vigente.engine.method.fitting;

import org.jspecify.annotations.NullMarked;
