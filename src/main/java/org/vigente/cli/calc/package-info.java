/** The methods of {@code vigente calc}: each reads one table, calls the demography and fills a sheet. */
@NullMarked
package org.vigente.cli.calc;

import org.jspecify.annotations.NullMarked;
