/** The routes that prove a version: its lineage, the log, and recomputing. */
@NullMarked
package org.vigente.role.api.audit;

import org.jspecify.annotations.NullMarked;
