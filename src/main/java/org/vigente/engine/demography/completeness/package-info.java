/** What registers miss: events not yet registered, deaths never registered, and the rest of a year in progress. */
@NullMarked
package org.vigente.engine.demography.completeness;

import org.jspecify.annotations.NullMarked;
