/** Demographic methods on primitive arrays, free of frameworks, files and any one country's constants. */
@NullMarked
package org.vigente.engine.demography;

import org.jspecify.annotations.NullMarked;
