/** Digests, binary forms, messages, names, periods and shared loops, which all the rest is written in. */
@NullMarked
package org.vigente.engine.core;

import org.jspecify.annotations.NullMarked;
