/** What every role needs to run unattended: its loops, the checks at its start, health and metrics. */
@NullMarked
package org.vigente.operations;

import org.jspecify.annotations.NullMarked;
