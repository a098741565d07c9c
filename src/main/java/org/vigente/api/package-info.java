/** The role that serves HTTP: events, studies and imports in, versions and tables out. */
@NullMarked
package org.vigente.api;

import org.jspecify.annotations.NullMarked;
