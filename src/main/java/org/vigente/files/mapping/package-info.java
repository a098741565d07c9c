/** Mappings: what a table cannot say about itself, written as data. */
@NullMarked
package org.vigente.files.mapping;

import org.jspecify.annotations.NullMarked;
