/** Versions with their snapshots, tables and intervals. */
@NullMarked
package org.vigente.store.versions;

import org.jspecify.annotations.NullMarked;
