/** What a revision produces: tables in content-addressed blocks, and warnings. */
@NullMarked
package org.vigente.engine.result;

import org.jspecify.annotations.NullMarked;
