/** Digests, binary forms, messages, names and periods, which all the rest is written in. */
@NullMarked
package org.vigente.engine.core;

import org.jspecify.annotations.NullMarked;
