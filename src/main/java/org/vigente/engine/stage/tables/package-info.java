/** Turning stocks, flows and rates into the tables out. */
@NullMarked
package org.vigente.engine.stage.tables;

import org.jspecify.annotations.NullMarked;
