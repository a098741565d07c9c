/** The options that several commands share. */
@NullMarked
package org.vigente.cli.options;

import org.jspecify.annotations.NullMarked;
