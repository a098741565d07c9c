/** The command {@code vigente calc}, with its list of methods. Each reads one table, calls the demography and fills a sheet. */
@NullMarked
package org.vigente.cli.calc;

import org.jspecify.annotations.NullMarked;
