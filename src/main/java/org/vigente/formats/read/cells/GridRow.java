package org.vigente.formats.read.cells;

import org.vigente.engine.core.Message;

/**
 * A row that holds something.
 *
 * @param sheet its sheet's name, or "" in a file that has no sheets
 * @param number its number as a spreadsheet shows it
 * @param cells see {@link CellText}; the last one is not empty
 */
public record GridRow(String sheet, int number, String[] cells) {
    public String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    public int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    public Message place() {
        return sheet.isEmpty() ? Message.of("format.row", number) : Message.of("format.sheet-row", sheet, number);
    }
}
