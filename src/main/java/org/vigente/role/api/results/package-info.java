/** The routes that give versions and their figures out. */
@NullMarked
package org.vigente.role.api.results;

import org.jspecify.annotations.NullMarked;
