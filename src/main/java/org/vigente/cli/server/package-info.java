/** The commands that run, set up, back up and watch a server. */
@NullMarked
package org.vigente.cli.server;

import org.jspecify.annotations.NullMarked;
