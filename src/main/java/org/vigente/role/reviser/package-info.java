/** The role that makes a new version of each study that is behind, and publishes it. */
@NullMarked
package org.vigente.role.reviser;

import org.jspecify.annotations.NullMarked;
