/** Published tables that describe themselves: SDMX-CSV, JSON-stat, PC-Axis and the layouts of two offices. */
@NullMarked
package org.vigente.formats.read.declared;

import org.jspecify.annotations.NullMarked;
