/** Storing studies, and having them checked. */
@NullMarked
package org.vigente.service.studies;

import org.jspecify.annotations.NullMarked;
