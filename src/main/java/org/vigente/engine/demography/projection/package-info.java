/** Carrying cohorts through time: with observed events, and by the cohort-component method. */
@NullMarked
package org.vigente.engine.demography.projection;

import org.jspecify.annotations.NullMarked;
