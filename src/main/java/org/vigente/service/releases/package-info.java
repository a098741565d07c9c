/** Applies each study's release policy and calendar. */
@NullMarked
package org.vigente.service.releases;

import org.jspecify.annotations.NullMarked;
