/** The commands that send tables and events. */
@NullMarked
package org.vigente.cli.inputs;

import org.jspecify.annotations.NullMarked;
