/** What every method of {@code vigente calc} is given and fills: rows, settings and a sheet. */
@NullMarked
package org.vigente.cli.calc.frame;

import org.jspecify.annotations.NullMarked;
