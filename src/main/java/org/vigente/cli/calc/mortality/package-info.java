/** The methods of {@code vigente calc} for death rates and life tables. */
@NullMarked
package org.vigente.cli.calc.mortality;

import org.jspecify.annotations.NullMarked;
