/** How figures were revised from one version to the next. */
@NullMarked
package org.vigente.analysis.vintage;

import org.jspecify.annotations.NullMarked;
