/** What every route needs: parameters, problems and waiting. */
@NullMarked
package org.vigente.api.http;

import org.jspecify.annotations.NullMarked;
