/** Age patterns of migration, and the sharing of migrants among years and regions. */
@NullMarked
package org.vigente.engine.demography.migration;

import org.jspecify.annotations.NullMarked;
