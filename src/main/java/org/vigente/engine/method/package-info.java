/** The methods that a study can name for the periods that are not observed. */
@NullMarked
package org.vigente.engine.method;

import org.jspecify.annotations.NullMarked;
