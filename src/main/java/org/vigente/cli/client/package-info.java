/** Finds a server and calls it. */
@NullMarked
package org.vigente.cli.client;

import org.jspecify.annotations.NullMarked;
