package org.vigente.formats.read.declared;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.LongStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.declared.SdmxColumns.SdmxComponent;

/** SDMX-CSV 1 and 2, with codes alone, with {@code CODE: label} in each cell, or with a column of labels beside each. */
public final class SdmxCsvFormat extends HeadedFormat {
    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    boolean isHeader(List<String> cells) {
        return SdmxColumns.isHeader(cells);
    }

    @Override
    char separator() {
        return ',';
    }

    @Override
    CellGrid gridOf(HeadedRows rows) {
        return new SdmxGrid(rows);
    }

    private static final class SdmxGrid implements CellGrid {
        private final HeadedRows rows;
        private final SdmxColumns columns;
        private final List<SdmxComponent> components;
        private final List<SdmxComponent> key;
        private final boolean labelsWithin;
        private boolean checked;

        SdmxGrid(HeadedRows rows) {
            this.rows = rows;
            this.columns = new SdmxColumns(rows);
            this.components = columns.components();
            this.key = components.stream()
                    .filter(one -> one.purpose() != Purpose.VALUE && one.purpose() != Purpose.ATTRIBUTE)
                    .toList();
            this.labelsWithin = columns.hasLabelsWithin();
        }

        @Override
        public Optional<DeclaredTable> declared() {
            String title = columns.title() < 0
                    ? cellOf(rows.firstRow(), columns.dataflow()).replace('_', ' ')
                    : rows.firstRow().cell(columns.title());
            return Optional.of(new DeclaredTable(
                    components.stream().map(one -> one.codes().column()).toList(), List.of(title)));
        }

        @Override
        public Message description() {
            return rows.description("SDMX-CSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            if (!checked) {
                check();
                checked = true;
            }
            rows.forEachRow(row -> {
                var cells = new String[components.size()];
                Arrays.setAll(cells, i -> cell(row, components.get(i)));
                CellText.emit("", row.number(), cells, visitor);
            });
        }

        private String cell(GridRow row, SdmxComponent component) {
            String cell = row.cell(component.at());
            if (component.purpose() == Purpose.VALUE) {
                return rows.figure(cell);
            }
            Matcher parts = SdmxColumns.LABELLED.matcher(cell);
            return labelsWithin && parts.matches()
                    ? component.codes().addStandard(parts.group(1), parts.group(2))
                    : component.codes().addStandard(cell, cellOf(row, component.labelAt()));
        }

        /** A message with its history, or two messages joined, gives an observation twice. Those must not be added. */
        private void check() {
            int action = columns.action();
            int dataflow = columns.dataflow();
            String first = cellOf(rows.firstRow(), dataflow);
            Map<Integer, Map<String, String>> labels = new HashMap<>();
            LongStream.Builder hashes = LongStream.builder();
            rows.forEachRow(row -> {
                if (cellOf(row, action).equals("D") || cellOf(row, action).startsWith("D:")) {
                    throw BadInputException.of("declared.deletion", rows.file(), row.number());
                }
                if (!cellOf(row, dataflow).equals(first)) {
                    throw BadInputException.of("declared.two-dataflows", rows.file(), row.number(), first);
                }
                for (SdmxComponent one : key) {
                    one.codes().foresee(row.cell(one.at()));
                    requireOneLabel(row, one, labels);
                }
                hashes.add(hash(row));
            });
            long[] sorted = hashes.build().toArray();
            Arrays.sort(sorted);
            for (int i = 1; i < sorted.length; i++) {
                if (sorted[i] == sorted[i - 1]) {
                    requireDistinct(sorted[i]);
                }
            }
        }

        /** A code that has two labels shows that the column beside it is not that of its labels. */
        private void requireOneLabel(GridRow row, SdmxComponent component, Map<Integer, Map<String, String>> labels) {
            String label = cellOf(row, component.labelAt());
            if (!label.isEmpty()) {
                String code = row.cell(component.at());
                // It refuses more codes than should be held.
                component.codes().addStandard(code, label);
                Map<String, String> known = labels.computeIfAbsent(component.at(), at -> new HashMap<>());
                if (!known.computeIfAbsent(code, any -> label).equals(label)) {
                    throw columns.labelsApart(rows.header().get(component.at()));
                }
            }
        }

        private void requireDistinct(long hash) {
            Map<List<String>, GridRow> seen = new HashMap<>();
            rows.forEachRow(row -> {
                GridRow earlier = hash(row) == hash
                        ? seen.put(key.stream().map(one -> row.cell(one.at())).toList(), row)
                        : null;
                if (earlier != null) {
                    throw repeated(earlier, row);
                }
            });
        }

        private BadInputException repeated(GridRow earlier, GridRow row) {
            Message twice = Message.of("declared.repeated-key", rows.file(), earlier.number(), row.number());
            List<String> differing = components.stream()
                    .filter(one -> one.assumed() && !row.cell(one.at()).equals(earlier.cell(one.at())))
                    .map(one -> rows.header().get(one.at()))
                    .toList();
            return new BadInputException(
                    differing.isEmpty()
                            ? twice
                            : Message.sentences(twice, Message.of("declared.after-figure", differing)));
        }

        /** FNV-1a, in 64 bits. */
        private long hash(GridRow row) {
            long hash = 0xCBF29CE484222325L;
            for (SdmxComponent component : key) {
                String cell = row.cell(component.at());
                for (int i = 0; i <= cell.length(); i++) {
                    hash = (hash ^ (i < cell.length() ? cell.charAt(i) : 0)) * 0x100000001B3L;
                }
            }
            return hash;
        }

        private static String cellOf(GridRow row, int column) {
            return column < 0 ? "" : row.cell(column);
        }
    }
}
