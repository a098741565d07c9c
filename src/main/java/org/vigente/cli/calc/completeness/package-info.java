/** The methods of {@code vigente calc} for events that are registered late or never. */
@NullMarked
package org.vigente.cli.calc.completeness;

import org.jspecify.annotations.NullMarked;
