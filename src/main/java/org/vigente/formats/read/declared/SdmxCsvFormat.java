package org.vigente.formats.read.declared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;

/** SDMX-CSV 1 and 2, with codes alone, with {@code CODE: label} in each cell, or with a column of labels beside each. */
public final class SdmxCsvFormat implements InputFormat {
    private static final Pattern HEADER =
            Pattern.compile("\"?(?:DATAFLOW|STRUCTURE(?:\\[.])?)\"?([,;\t|])[^\r\n]*\\bOBS_VALUE\\b");
    private static final Pattern LABELLED = Pattern.compile("([\\w@$.-]+): ?(.*)");
    private static final Pattern ENVELOPE =
            Pattern.compile("DATAFLOW|LAST UPDATE|STRUCTURE(\\[.]|_ID|_NAME)?|ACTION|SERIES_KEY|OBS_KEY");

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

        return new SdmxGrid(
                file.name(),
                new HeadedText(file, HEADER),
                HeadedText.separatorIn(file, HEADER).orElseThrow() == ',');
    }

    private static String codeIn(String cell) {
        Matcher parts = LABELLED.matcher(cell);
        return parts.matches() ? parts.group(1) : cell;
    }

    private static final class SdmxGrid implements CellGrid {
        private final String file;
        private final HeadedText text;
        private final boolean decimalPoint;
        private final List<String> ids;
        private final List<Integer> positions = new ArrayList<>();
        private final List<DimensionCodes> components = new ArrayList<>();
        private final int value;
        private final int structure;
        private final int action;
        private final boolean labelsBeside;
        private final boolean labelsWithin;
        private boolean keysChecked;

        SdmxGrid(String file, HeadedText text, boolean decimalPoint) {
            this.file = file;
            this.text = text;
            this.decimalPoint = decimalPoint;
            List<String> header = text.header();
            this.ids = header.stream().map(SdmxCsvFormat::codeIn).toList();
            this.value = ids.indexOf("OBS_VALUE");
            this.structure = Math.max(0, ids.indexOf("STRUCTURE_ID"));
            this.action = ids.indexOf("ACTION");
            if (value < 0) {
                throw BadInputException.of("declared.no-column", file, "OBS_VALUE");
            }
            this.labelsBeside = ids.contains("STRUCTURE_NAME") && ids.indexOf("TIME_PERIOD") != value - 1;
            for (int at = 0; at < ids.size(); at++) {
                if (!ENVELOPE.matcher(ids.get(at)).matches()) {
                    Matcher parts = LABELLED.matcher(header.get(at));
                    String beside = labelsBeside && at + 1 < ids.size() ? header.get(at + 1) : "";
                    positions.add(at);
                    components.add(new DimensionCodes(
                            file, ids.get(at), parts.matches() ? parts.group(2) : beside, purposeAt(at)));
                    at += labelsBeside ? 1 : 0;
                }
            }
            if (!positions.contains(value)) {
                throw BadInputException.of("declared.no-column", file, "OBS_VALUE");
            }
            this.labelsWithin = !ids.equals(header)
                    || positions.stream()
                            .filter(at -> at < value && purposeAt(at) != Purpose.TIME)
                            .allMatch(at ->
                                    LABELLED.matcher(text.firstRow().cell(at)).matches());
        }

        /** Dimensions come before the figure, and attributes after it. */
        private Purpose purposeAt(int at) {
            Purpose usual = DimensionCodes.purposeOf(ids.get(at));
            if (at == value) {
                return Purpose.VALUE;
            }
            return at < value
                            || usual == Purpose.UNIT
                            || usual == Purpose.MULTIPLIER
                            || ids.get(at).equals("TIME_PERIOD")
                    ? usual
                    : Purpose.ATTRIBUTE;
        }

        @Override
        public Optional<DeclaredTable> declared() {
            int name = ids.indexOf("STRUCTURE_NAME");
            String title = name < 0
                    ? text.firstRow().cell(structure).replace('_', ' ')
                    : text.firstRow().cell(name);
            return Optional.of(new DeclaredTable(
                    components.stream().map(DimensionCodes::column).toList(), List.of(title)));
        }

        @Override
        public Message description() {
            return text.description("SDMX-CSV");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            if (!keysChecked) {
                requireDistinctKeys();
                keysChecked = true;
            }
            text.forEachRow(row -> {
                var cells = new String[positions.size()];
                Arrays.setAll(cells, i -> cell(row, positions.get(i), components.get(i)));
                CellText.emit("", row.number(), cells, visitor);
            });
        }

        private String cell(GridRow row, int at, DimensionCodes codes) {
            String cell = row.cell(at);
            if (at == value) {
                return decimalPoint ? DeclaredFigures.of(cell) : DeclaredFigures.inLocale(cell);
            }
            Matcher parts = LABELLED.matcher(cell);
            return labelsWithin && parts.matches()
                    ? codes.addStandard(parts.group(1), parts.group(2))
                    : codes.addStandard(cell, labelsBeside ? row.cell(at + 1) : "");
        }

        /** A message with its history, or two messages joined, gives an observation twice. Those must not be added. */
        private void requireDistinctKeys() {
            int[] key = positions.stream()
                    .filter(at -> at != value && purposeAt(at) != Purpose.ATTRIBUTE)
                    .mapToInt(at -> at)
                    .toArray();
            LongStream.Builder hashes = LongStream.builder();
            text.forEachRow(row -> {
                if (action >= 0 && codeIn(row.cell(action)).equals("D")) {
                    throw BadInputException.of("declared.deletion", file, row.number());
                }
                if (!row.cell(structure).equals(text.firstRow().cell(structure))) {
                    throw BadInputException.of(
                            "declared.two-dataflows",
                            file,
                            row.number(),
                            text.firstRow().cell(structure));
                }
                hashes.add(hash(row, key));
            });
            long[] sorted = hashes.build().toArray();
            Arrays.sort(sorted);
            for (int i = 1; i < sorted.length; i++) {
                long repeated = sorted[i];
                if (repeated == sorted[i - 1]) {
                    Map<List<String>, Integer> rows = new HashMap<>();
                    text.forEachRow(row -> {
                        Integer earlier = hash(row, key) == repeated
                                ? rows.put(
                                        Arrays.stream(key).mapToObj(row::cell).toList(), row.number())
                                : null;
                        if (earlier != null) {
                            throw BadInputException.of("declared.repeated-key", file, earlier, row.number());
                        }
                    });
                }
            }
        }

        /** FNV-1a, in 64 bits. */
        private static long hash(GridRow row, int[] key) {
            long hash = 0xCBF29CE484222325L;
            for (int at : key) {
                String cell = row.cell(at);
                for (int i = 0; i <= cell.length(); i++) {
                    hash = (hash ^ (i < cell.length() ? cell.charAt(i) : 0)) * 0x100000001B3L;
                }
            }
            return hash;
        }
    }
}
