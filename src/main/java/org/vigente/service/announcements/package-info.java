/** What subscribers are told of versions and releases. */
@NullMarked
package org.vigente.service.announcements;

import org.jspecify.annotations.NullMarked;
