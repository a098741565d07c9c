/** Figures by region, sex and age, and exact arithmetic on them. The formulas are below, by subject. */
@NullMarked
package org.vigente.engine.demography;

import org.jspecify.annotations.NullMarked;
