/** The commands that write, run and store a study. */
@NullMarked
package org.vigente.cli.studies;

import org.jspecify.annotations.NullMarked;
