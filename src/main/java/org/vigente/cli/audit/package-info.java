/** The commands of an auditor. */
@NullMarked
package org.vigente.cli.audit;

import org.jspecify.annotations.NullMarked;
