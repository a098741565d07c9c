package org.vigente.files.table;

import org.vigente.files.grid.Grid;

/**
 * A tidy row whose cells are still as written.
 *
 * @param cells in the order of its header's names
 * @param titles what the titles above it say
 */
record RawRow(Header header, Grid.Row source, String[] cells, Titles titles) {}
