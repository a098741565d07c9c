/** The migrations, the rights and the SQL views. */
@NullMarked
package org.vigente.store.schema;

import org.jspecify.annotations.NullMarked;
