/** Signs the log, and keeps its checkpoints outside the database. */
@NullMarked
package org.vigente.service.audit.log;

import org.jspecify.annotations.NullMarked;
