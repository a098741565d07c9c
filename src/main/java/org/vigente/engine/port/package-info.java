/** The caller's side of the interface in bytes that every engine has, current or frozen. */
@NullMarked
package org.vigente.engine.port;

import org.jspecify.annotations.NullMarked;
