package org.vigente.formats.read.microdata;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.spelling.Labels;

/** A variable of an SPSS file, which the dictionary's records fill in one after another. */
final class SavVariable {
    private static final LocalDate EPOCH = LocalDate.of(1582, 10, 14);
    private static final double LATEST_SECOND = 3e11;
    private static final Set<Integer> DAY_FORMATS = Set.of(20, 22, 23, 24, 38, 39, 41);
    private static final int MONTH_FORMAT = 28;
    private static final int QUARTER_FORMAT = 29;

    /** Its first slot of eight bytes in a case. */
    final int slot;

    /** Bytes of text, or 0 for a number. */
    final int width;

    final byte[] name;
    final List<byte[]> missing = new ArrayList<>();
    final List<byte[]> labelledValues = new ArrayList<>();
    final List<byte[]> valueLabels = new ArrayList<>();
    byte[] label = new byte[0];

    /** Whether the first two missing values are the ends of a range. */
    boolean missingRange;

    private final int format;
    private final Map<String, String> labels = new HashMap<>();
    private final Set<String> missingCells = new HashSet<>();
    private double lowest = 1;
    private double highest = 0;

    SavVariable(int slot, int width, int format, byte[] name) {
        this.slot = slot;
        this.width = width;
        this.format = format;
        this.name = name;
    }

    /** Decodes its labels and missing values, which can be done only once the whole dictionary has been read. */
    DeclaredColumn declare(String header, Purpose purpose, SavInput in, Charset encoding) {
        for (int i = 0; i < valueLabels.size(); i++) {
            byte[] value = labelledValues.get(i);
            labels.put(
                    CellText.shown(written(in.wrap(value), 0, value.length, encoding)),
                    RecordText.of(valueLabels.get(i), encoding));
        }
        missing.forEach(value -> missingCells.add(written(in.wrap(value), 0, value.length, encoding)));
        if (missingRange) {
            lowest = in.wrap(missing.get(0)).getDouble();
            highest = in.wrap(missing.get(1)).getDouble();
        }
        return new DeclaredColumn(header, RecordText.of(label, encoding), purpose, labels, Set.of());
    }

    /** Its cell in a case. A code declared missing is empty, unless it means abroad, which is no unknown place. */
    String cell(ByteBuffer values, Charset encoding) {
        String cell = written(values, 8 * slot, width, encoding);
        boolean absent = missingCells.contains(cell)
                || (missingRange && values.getDouble(8 * slot) >= lowest && values.getDouble(8 * slot) <= highest);
        return absent
                        && !Labels.region(labels.getOrDefault(CellText.shown(cell), ""))
                                .equals(Cell.ABROAD)
                ? ""
                : cell;
    }

    private String written(ByteBuffer values, int at, int length, Charset encoding) {
        if (width > 0) {
            var text = new byte[length];
            values.get(at, text);
            return RecordText.of(text, encoding);
        }
        double value = values.getDouble(at);
        if (!Double.isFinite(value) || value <= -Double.MAX_VALUE) {
            return "";
        }
        boolean dated = DAY_FORMATS.contains(format) || format == MONTH_FORMAT || format == QUARTER_FORMAT;
        if (!dated || value < 0 || value > LATEST_SECOND) {
            return CellText.number(value);
        }
        LocalDate day = EPOCH.plusDays((long) (value / 86_400));
        return switch (format) {
            case MONTH_FORMAT -> YearMonth.from(day).toString();
            case QUARTER_FORMAT -> day.getYear() + "-Q" + (day.getMonthValue() + 2) / 3;
            default -> day.toString();
        };
    }
}
