/** The methods of {@code vigente calc} for migration. */
@NullMarked
package org.vigente.cli.calc.migration;

import org.jspecify.annotations.NullMarked;
