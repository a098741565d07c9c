package org.vigente.formats.read.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;

/** Statistics Canada's layout for loading into a database, in English or French. */
public final class StatCanFormat extends HeadedFormat {
    private static final Pattern TIME = named("ref date|p.{1,2}riode de r.{1,2}f.{1,2}rence");
    private static final Pattern MULTIPLIER = named("scalar id|identificateur scalaire");

    /** The columns that every table has. Any other is a dimension. */
    private static final Map<Purpose, Pattern> FIXED = Map.of(
            Purpose.TIME, TIME,
            Purpose.PLACE, named("geo"),
            Purpose.UNIT, named("uom|unite de mesure"),
            Purpose.MULTIPLIER, MULTIPLIER,
            Purpose.VALUE, named("value|valeur"),
            Purpose.ATTRIBUTE,
                    named(
                            "dguid|uom id|scalar factor|vector|coordinate|status|symbol|terminated|decimals"
                                    + "|identificateur d unite de mesure|facteur scalaire|vecteur|coordonnees?|statut|symbole|termine|decimales"));

    private static final Pattern RESIDENCE = Pattern.compile(", (place of residence|lieu de résidence).*");

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    boolean isHeader(List<String> cells) {
        return has(cells, TIME) && has(cells, MULTIPLIER);
    }

    @Override
    char separator() {
        return ',';
    }

    @Override
    CellGrid gridOf(HeadedRows rows) {
        List<String> names = rows.header().stream().map(Labels::fold).toList();
        List<Purpose> purposes = new ArrayList<>();
        List<DimensionCodes> columns = new ArrayList<>();
        for (int at = 0; at < names.size(); at++) {
            // A dimension may share the name of a fixed column that follows it, as "Status" does.
            Purpose purpose = names.lastIndexOf(names.get(at)) > at ? Purpose.DIMENSION : purposeOf(names.get(at));
            purposes.add(purpose);
            columns.add(new DimensionCodes(rows.file(), rows.header().get(at), "", purpose));
        }
        if (!purposes.contains(Purpose.UNIT) || !purposes.contains(Purpose.VALUE)) {
            throw BadInputException.of(
                    "declared.no-column", rows.file(), purposes.contains(Purpose.UNIT) ? "VALUE" : "UOM");
        }
        return new StatCanGrid(rows, columns, purposes);
    }

    private static Purpose purposeOf(String name) {
        return FIXED.entrySet().stream()
                .filter(fixed -> fixed.getValue().matcher(name).matches())
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(Purpose.DIMENSION);
    }

    private record StatCanGrid(HeadedRows rows, List<DimensionCodes> columns, List<Purpose> purposes)
            implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            // The table's title is in a file apart, so only a dimension such as "Age at time of death" can stand in.
            boolean deaths = rows.header().stream()
                    .anyMatch(header -> Columns.words(header).matches(".* (of death|d[eu] deces)\\b.*"));
            return Optional.of(new DeclaredTable(
                    columns.stream().map(DimensionCodes::column).toList(), deaths ? List.of("deaths") : List.of()));
        }

        @Override
        public Message description() {
            return rows.description("Statistics Canada CSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            rows.forEachRow(row -> {
                var cells = new String[columns.size()];
                Arrays.setAll(cells, i -> cell(i, row.cell(i)));
                CellText.emit("", row.number(), cells, visitor);
            });
        }

        private String cell(int column, String cell) {
            return switch (purposes.get(column)) {
                case VALUE -> rows.figure(cell);
                case PLACE ->
                    columns.get(column).add(cell, RESIDENCE.matcher(cell).replaceFirst(""));
                default -> columns.get(column).add(cell, "");
            };
        }
    }
}
