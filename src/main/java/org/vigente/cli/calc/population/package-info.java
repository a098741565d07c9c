/** The methods of {@code vigente calc} for censuses and their ages. */
@NullMarked
package org.vigente.cli.calc.population;

import org.jspecify.annotations.NullMarked;
