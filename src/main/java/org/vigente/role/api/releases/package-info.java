/** The routes that make versions official, and list those that are. */
@NullMarked
package org.vigente.role.api.releases;

import org.jspecify.annotations.NullMarked;
