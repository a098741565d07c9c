/** Names, labels, numbers and dates as people write them in Spanish, Portuguese and English. */
@NullMarked
package org.vigente.files.spelling;

import org.jspecify.annotations.NullMarked;
