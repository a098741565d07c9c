/** The methods of {@code vigente calc} for fertility and its trends. */
@NullMarked
package org.vigente.cli.calc.fertility;

import org.jspecify.annotations.NullMarked;
