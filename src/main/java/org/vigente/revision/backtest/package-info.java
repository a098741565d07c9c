/** Reruns a study from past origins with only what was known then, and scores it beside simple baselines. */
@NullMarked
package org.vigente.revision.backtest;

import org.jspecify.annotations.NullMarked;
