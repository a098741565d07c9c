package org.vigente.formats.read.declared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;

/** Eurostat's TSV: the first cell packs a row's codes, and the dimension after its backslash heads the other columns. */
public final class EurostatTsvFormat implements InputFormat {
    private static final Pattern HEADER =
            Pattern.compile("\"?(?:[a-zA-Z]\\w*,)+[a-zA-Z]\\w*\\\\[a-zA-Z]\\w*\"? *([\t;,])");
    private static final Pattern FLAGGED = Pattern.compile("(:|[-\\d.,]+) ?([a-zA-Z@ ]*)");

    @Override
    public List<String> extensions() {
        return List.of("tsv");
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return HeadedText.separatorIn(file, HEADER).isPresent();
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        char separator = HeadedText.separatorIn(file, HEADER).orElseThrow();
        var text = new HeadedText(
                new InputFile(file.path(), file.name(), file.encoding(), separator, file.sheets()), HEADER);
        List<DimensionCodes> dimensions = Arrays.stream(text.header().get(0).split("[,\\\\]"))
                .map(id -> new DimensionCodes(file.name(), id, "", DimensionCodes.purposeOf(id)))
                .toList();
        return new TsvGrid(file.name(), text, dimensions, separator != ';');
    }

    private record TsvGrid(String file, HeadedText text, List<DimensionCodes> dimensions, boolean decimalPoint)
            implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            List<DeclaredColumn> columns = new ArrayList<>();
            dimensions.forEach(dimension -> columns.add(dimension.column()));
            columns.add(DeclaredColumn.of("OBS_VALUE", Purpose.VALUE));
            columns.add(DeclaredColumn.of("OBS_FLAG", Purpose.ATTRIBUTE));
            return Optional.of(new DeclaredTable(columns, List.of()));
        }

        @Override
        public Message description() {
            return text.description("Eurostat TSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            List<String> header = text.header();
            int packed = dimensions.size() - 1;
            text.forEachRow(row -> {
                String[] codes = row.cell(0).split(",", -1);
                if (codes.length != packed) {
                    throw BadInputException.of("declared.packed-key", file, row.number(), codes.length, packed);
                }
                for (int column = 1; column < header.size(); column++) {
                    var cells = new String[packed + 3];
                    for (int i = 0; i <= packed; i++) {
                        cells[i] =
                                dimensions.get(i).addStandard(i < packed ? codes[i].strip() : header.get(column), "");
                    }
                    Matcher parts = FLAGGED.matcher(row.cell(column));
                    String figure = parts.matches() ? parts.group(1) : row.cell(column);
                    cells[packed + 1] = decimalPoint ? DeclaredFigures.of(figure) : DeclaredFigures.inLocale(figure);
                    cells[packed + 2] = parts.matches() ? parts.group(2) : "";
                    // A bare colon only pads the layout: the same table in SDMX-CSV has no such row.
                    if (!row.cell(column).equals(":")) {
                        CellText.emit("", row.number(), cells, visitor);
                    }
                }
            });
        }
    }
}
