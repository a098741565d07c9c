package org.vigente.formats.read.layout;

import org.vigente.formats.read.cells.GridRow;

/**
 * A tidy row whose cells are still as written.
 *
 * @param cells in the order of its header's names
 * @param titles what the titles above it say
 */
public record RawRow(Header header, GridRow source, String[] cells, Titles titles) {}
