/** Reruns a study from past origins with only what was known then, and scores it beside simple baselines. */
@NullMarked
package org.vigente.analysis.backtest;

import org.jspecify.annotations.NullMarked;
