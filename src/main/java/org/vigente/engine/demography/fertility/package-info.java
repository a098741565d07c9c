/** The level and the age pattern of childbearing. */
@NullMarked
package org.vigente.engine.demography.fertility;

import org.jspecify.annotations.NullMarked;
