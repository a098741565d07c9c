/** What the public may see of small counts. */
@NullMarked
package org.vigente.publication.disclosure;

import org.jspecify.annotations.NullMarked;
