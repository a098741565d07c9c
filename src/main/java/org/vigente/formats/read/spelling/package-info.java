/** Names, labels, numbers and dates as people write them in Spanish, Portuguese and English. */
@NullMarked
package org.vigente.formats.read.spelling;

import org.jspecify.annotations.NullMarked;
