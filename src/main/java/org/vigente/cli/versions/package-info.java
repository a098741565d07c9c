/** The commands that read, compare and release versions. */
@NullMarked
package org.vigente.cli.versions;

import org.jspecify.annotations.NullMarked;
