/** Reads a study file with the files that it names, and drafts a new one. */
@NullMarked
package org.vigente.formats.read.study;

import org.jspecify.annotations.NullMarked;
