/** What the methodological note says. */
@NullMarked
package org.vigente.formats.write.note;

import org.jspecify.annotations.NullMarked;
