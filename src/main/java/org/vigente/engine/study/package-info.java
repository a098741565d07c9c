/** A study: its settings, the tables they name, and their validation. */
@NullMarked
package org.vigente.engine.study;

import org.jspecify.annotations.NullMarked;
