/** Why a figure differs between two versions. */
@NullMarked
package org.vigente.analysis.explain;

import org.jspecify.annotations.NullMarked;
