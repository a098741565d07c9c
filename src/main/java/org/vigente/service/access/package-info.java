/** Who may ask for what, and the named tokens. */
@NullMarked
package org.vigente.service.access;

import org.jspecify.annotations.NullMarked;
