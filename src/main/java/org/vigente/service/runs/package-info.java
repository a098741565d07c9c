/** Runs engines for whoever needs a version computed again: the engines shipped, their queue, and dropped tables. */
@NullMarked
package org.vigente.service.runs;

import org.jspecify.annotations.NullMarked;
