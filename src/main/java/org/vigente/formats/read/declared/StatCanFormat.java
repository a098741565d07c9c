package org.vigente.formats.read.declared;

import java.io.IOException;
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
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;
import org.vigente.formats.read.spelling.Labels;

/** Statistics Canada's layout for loading into a database, in English or French. */
public final class StatCanFormat implements InputFormat {
    private static final Pattern HEADER =
            Pattern.compile("\"?(?:REF_DATE|P.{1,2}RIODE DE R.{1,2}F.{1,2}RENCE)\"?([,;\t])"
                    + "[^\r\n]*(?:SCALAR_ID|IDENTIFICATEUR SCALAIRE)");
    private static final Map<String, Purpose> FIXED = Map.of(
            "ref date", Purpose.TIME,
            "periode de reference", Purpose.TIME,
            "geo", Purpose.PLACE,
            "dguid", Purpose.ATTRIBUTE,
            "uom", Purpose.UNIT,
            "unite de mesure", Purpose.UNIT,
            "scalar id", Purpose.MULTIPLIER,
            "identificateur scalaire", Purpose.MULTIPLIER,
            "value", Purpose.VALUE,
            "valeur", Purpose.VALUE);
    private static final Pattern RESIDENCE = Pattern.compile(", (place of residence|lieu de résidence).*");

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return HeadedText.separatorIn(file, HEADER).isPresent();
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        var text = new HeadedText(file, HEADER);
        List<Purpose> purposes = new ArrayList<>();
        List<DimensionCodes> columns = new ArrayList<>();
        for (String header : text.header()) {
            // The table's own dimensions stand before the unit.
            Purpose other = purposes.contains(Purpose.UNIT) ? Purpose.ATTRIBUTE : Purpose.DIMENSION;
            Purpose purpose = FIXED.getOrDefault(Labels.fold(header), other);
            purposes.add(purpose);
            columns.add(new DimensionCodes(file.name(), header, "", purpose));
        }
        if (!purposes.contains(Purpose.UNIT) || !purposes.contains(Purpose.VALUE)) {
            throw BadInputException.of(
                    "declared.no-column", file.name(), purposes.contains(Purpose.UNIT) ? "VALUE" : "UOM");
        }

        return new StatCanGrid(
                text, columns, purposes, HeadedText.separatorIn(file, HEADER).orElseThrow() == ',');
    }

    private record StatCanGrid(
            HeadedText text, List<DimensionCodes> columns, List<Purpose> purposes, boolean decimalPoint)
            implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            // The table's title is in a file apart, so only a dimension such as "Age at time of death" can stand in.
            boolean deaths =
                    text.header().stream().anyMatch(header -> header.matches("(?iu).* (of death|d[eu] décès)\\b.*"));
            return Optional.of(new DeclaredTable(
                    columns.stream().map(DimensionCodes::column).toList(), deaths ? List.of("deaths") : List.of()));
        }

        @Override
        public Message description() {
            return text.description("Statistics Canada CSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            text.forEachRow(row -> {
                var cells = new String[columns.size()];
                Arrays.setAll(cells, i -> cell(i, row.cell(i)));
                CellText.emit("", row.number(), cells, visitor);
            });
        }

        private String cell(int column, String cell) {
            return switch (purposes.get(column)) {
                case VALUE -> decimalPoint ? DeclaredFigures.of(cell) : DeclaredFigures.inLocale(cell);
                case PLACE ->
                    columns.get(column).add(cell, RESIDENCE.matcher(cell).replaceFirst(""));
                default -> columns.get(column).add(cell, "");
            };
        }
    }
}
