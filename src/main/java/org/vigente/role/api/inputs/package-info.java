/** The routes that take events, tables and studies in. */
@NullMarked
package org.vigente.role.api.inputs;

import org.jspecify.annotations.NullMarked;
