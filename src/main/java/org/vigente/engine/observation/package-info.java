/** What sources report, counted into cells, blocks and snapshots. */
@NullMarked
package org.vigente.engine.observation;

import org.jspecify.annotations.NullMarked;
