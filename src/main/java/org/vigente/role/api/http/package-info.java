/** What every route needs: parameters, problems and waiting. */
@NullMarked
package org.vigente.role.api.http;

import org.jspecify.annotations.NullMarked;
