/** Mappings: what a table cannot say about itself, written as data. */
@NullMarked
package org.vigente.formats.read.mapping;

import org.jspecify.annotations.NullMarked;
