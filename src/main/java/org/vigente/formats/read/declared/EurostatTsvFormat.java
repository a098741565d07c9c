package org.vigente.formats.read.declared;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;

/**
 * Eurostat's TSV: one cell packs a row's codes, and the dimension after its backslash heads the other columns. A
 * spreadsheet may have given each code a column of its own.
 */
public final class EurostatTsvFormat extends HeadedFormat {
    private static final Pattern PACKED = Pattern.compile("[a-zA-Z]\\w*+,[\\w,]++\\\\[a-zA-Z]\\w*");

    /** Any table may have a backslash in its corner, so without packed codes it takes Eurostat's own words. */
    private static final Pattern CORNER = named("[\\w,\\s-]++\\\\time period|geo\\\\time");

    private static final Pattern FLAGGED = Pattern.compile("(:|[-\\d.,]+) ?([a-zA-Z@ ]*)");

    @Override
    public List<String> extensions() {
        return List.of("tsv");
    }

    @Override
    boolean isHeader(List<String> cells) {
        return has(cells, PACKED) || has(cells, CORNER);
    }

    @Override
    char separator() {
        return '\t';
    }

    @Override
    CellGrid gridOf(HeadedRows rows) {
        List<String> header = rows.header();
        // Periods start with a digit. Another dimension's codes may not, so beside them only the packed cell has codes.
        boolean periods = header.stream().anyMatch(cell -> cell.matches("(?i).*\\\\time.*"));
        Map<Boolean, List<Integer>> holdsCodes = IntStream.range(0, header.size())
                .boxed()
                .collect(Collectors.partitioningBy(at -> header.get(at).contains("\\")
                        || (periods && header.get(at).matches("\\p{L}.*"))));
        List<Integer> keys = holdsCodes.getOrDefault(true, List.of());
        List<String> ids = new ArrayList<>();
        String across = "";
        for (int at : keys) {
            String[] sides = header.get(at).split("\\\\", 2);
            ids.addAll(List.of(sides[0].split(",", -1)));
            across = sides.length > 1 ? sides[1] : across;
        }
        ids.add(across);
        List<DimensionCodes> dimensions = ids.stream()
                .map(id -> new DimensionCodes(rows.file(), id.strip(), "", DimensionCodes.purposeOf(id)))
                .toList();
        return new TsvGrid(rows, dimensions, keys, holdsCodes.getOrDefault(false, List.of()));
    }

    /** The last dimension is the one that heads the columns of figures. */
    private record TsvGrid(HeadedRows rows, List<DimensionCodes> dimensions, List<Integer> keys, List<Integer> figures)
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
            return rows.description("Eurostat TSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            List<String> header = rows.header();
            int packed = dimensions.size() - 1;
            rows.forEachRow(row -> {
                List<String> codes = new ArrayList<>();
                keys.forEach(at -> codes.addAll(
                        header.get(at).contains(",") ? List.of(row.cell(at).split(",", -1)) : List.of(row.cell(at))));
                if (codes.size() != packed) {
                    throw BadInputException.of("declared.packed-key", rows.file(), row.number(), codes.size(), packed);
                }
                for (int column : figures) {
                    var cells = new String[packed + 3];
                    for (int i = 0; i <= packed; i++) {
                        cells[i] = dimensions
                                .get(i)
                                .addStandard(i < packed ? codes.get(i).strip() : header.get(column), "");
                    }
                    Matcher parts = FLAGGED.matcher(row.cell(column));
                    cells[packed + 1] = rows.figure(parts.matches() ? parts.group(1) : row.cell(column));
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
