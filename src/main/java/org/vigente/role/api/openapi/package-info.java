/** The OpenAPI document. */
@NullMarked
package org.vigente.role.api.openapi;

import org.jspecify.annotations.NullMarked;
