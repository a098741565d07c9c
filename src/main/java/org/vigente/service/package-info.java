/** The use cases, which know nothing of HTTP or of the command line. */
@NullMarked
package org.vigente.service;

import org.jspecify.annotations.NullMarked;
