/** Studies, their editions and their last checks. */
@NullMarked
package org.vigente.store.studies;

import org.jspecify.annotations.NullMarked;
