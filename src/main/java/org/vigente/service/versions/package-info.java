/** What is announced of a version. */
@NullMarked
package org.vigente.service.versions;

import org.jspecify.annotations.NullMarked;
