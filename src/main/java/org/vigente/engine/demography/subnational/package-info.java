/** Parts of a country, projected under the whole. */
@NullMarked
package org.vigente.engine.demography.subnational;

import org.jspecify.annotations.NullMarked;
