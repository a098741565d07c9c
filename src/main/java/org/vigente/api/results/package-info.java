/** The routes that give versions and their figures out. */
@NullMarked
package org.vigente.api.results;

import org.jspecify.annotations.NullMarked;
