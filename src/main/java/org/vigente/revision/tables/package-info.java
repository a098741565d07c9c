/** Turning stocks, flows and rates into the tables out. */
@NullMarked
package org.vigente.revision.tables;

import org.jspecify.annotations.NullMarked;
