/** The methods that a study can name for the periods that are not observed. */
@NullMarked
package org.vigente.revision.assumption;

import org.jspecify.annotations.NullMarked;
