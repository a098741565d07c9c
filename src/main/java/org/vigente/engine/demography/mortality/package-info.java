/** Life tables, and the laws and models that graduate and project death rates. */
@NullMarked
package org.vigente.engine.demography.mortality;

import org.jspecify.annotations.NullMarked;
