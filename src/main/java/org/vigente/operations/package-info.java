/** What every role needs to run unattended: health, metrics, and recovery from a restored database. */
@NullMarked
package org.vigente.operations;

import org.jspecify.annotations.NullMarked;
