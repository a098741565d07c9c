/** What one source says of one year, in a study's regions and ages. */
@NullMarked
package org.vigente.engine.source;

import org.jspecify.annotations.NullMarked;
