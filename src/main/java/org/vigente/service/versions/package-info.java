/** Makes versions, and explains why two differ. */
@NullMarked
package org.vigente.service.versions;

import org.jspecify.annotations.NullMarked;
