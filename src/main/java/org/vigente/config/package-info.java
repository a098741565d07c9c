/** The server's own settings, which every layer that touches a server may inject. */
@NullMarked
package org.vigente.config;

import org.jspecify.annotations.NullMarked;
