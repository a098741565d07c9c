package org.vigente.formats.read.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;

/** Gives the tidy rows of a file that declares its columns, with labels in place of codes. */
final class DeclaredRows implements Consumer<GridRow> {
    private final List<DeclaredColumn> columns;
    private final List<String> names;
    private final Mapping mapping;
    private final Consumer<RawRow> visitor;
    private final Header header;
    private final Titles titles;

    DeclaredRows(DeclaredTable table, Mapping mapping, Consumer<RawRow> visitor) {
        this.columns = table.columns();
        this.mapping = mapping;
        this.visitor = visitor;
        Titles said = Titles.start(0);
        for (String title : table.titles()) {
            said = said.describedBy(title);
        }
        this.titles = said;
        this.names = columns.stream().map(this::nameOf).toList();
        String[] headers = columns.stream().map(DeclaredColumn::header).toArray(String[]::new);
        this.header = new Header(new HeadingRow(new GridRow("", 1, headers), mapping), names, mapping);
    }

    @Override
    public void accept(GridRow row) {
        var cells = new String[columns.size()];
        Arrays.setAll(cells, i -> labelOf(i, row.cell(i)));
        header.unfold(cells, values -> visitor.accept(new RawRow(header, row, values, titles)));
    }

    private String nameOf(DeclaredColumn column) {
        String mapped = mapping.nameOf(column.header());
        if (mapped != null) {
            return mapped;
        }
        String known = Columns.recognise(column.header());
        known = known == null ? Columns.recognise(column.label()) : known;
        String own = Columns.ownName(column.header());
        own = Columns.isKnown(own) ? own + "_" : own;
        return switch (column.purpose()) {
            case TIME -> "year";
            case PLACE -> "region";
            case VALUE -> mapping.measure().orElse(titles.measure() == null ? "value" : titles.measure());
            case DIMENSION -> known == null || Columns.typeOf(known).isMeasure() ? own : known;
            case FIELD -> known == null || mapping.namesEveryColumn() ? own : known;
            case UNIT, MULTIPLIER, ATTRIBUTE -> own;
        };
    }

    private String labelOf(int at, String cell) {
        DeclaredColumn column = columns.get(at);
        if (column.purpose() == Purpose.VALUE || mapping.hasCodes(names.get(at))) {
            return cell;
        }
        String code = CellText.shown(cell);
        return column.totals().contains(code) ? Labels.TOTAL : column.labels().getOrDefault(code, cell);
    }
}
