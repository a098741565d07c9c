package org.vigente.formats.read.microdata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.InputFile;

/** The header and dictionary of an SPSS system file, after the PSPP developers' guide, "System File Format". */
final class SavDictionary {
    static final int MOST_BYTES = 50_000_000;

    private static final int MOST_SLOTS = 100_000;
    private static final int MOST_LABELS = 2_000_000;
    private static final int VARIABLE = 2;
    private static final int VALUE_LABELS = 3;
    private static final int DOCUMENTS = 6;
    private static final int EXTENSION = 7;
    private static final int END = 999;
    private static final int MACHINE = 3;
    private static final int LONG_NAMES = 13;
    private static final int ENCODING = 20;
    private static final int LONG_TEXT_LABELS = 21;
    private static final int LONG_TEXT_MISSING = 22;

    /** 0 for none, 1 for byte codes, 2 for byte codes within zlib blocks. */
    final int compression;

    /** Negative if the file does not say. */
    final int cases;

    final double bias;
    final List<SavVariable> variables = new ArrayList<>();
    final DeclaredTable table;
    final Charset encoding;
    int slots;

    private final InputFile file;
    private final SavInput in;
    private final Map<Integer, SavVariable> bySlot = new HashMap<>();
    private final Map<Integer, byte[]> extensions = new HashMap<>();
    private long labelsGiven;

    SavDictionary(InputFile file, SavInput in) throws IOException {
        this.file = file;
        this.in = in;
        in.bytes(64);
        in.readByteOrder();
        in.integer();
        this.compression = in.integer();
        int weight = in.integer();
        this.cases = in.integer();
        this.bias = in.wrap(in.bytes(8)).getDouble();
        in.bytes(17);
        byte[] title = in.bytes(67);
        for (int type = in.integer(); type != END; type = in.integer()) {
            switch (type) {
                case VARIABLE -> readVariable();
                case VALUE_LABELS -> readValueLabels();
                case DOCUMENTS -> in.bytes(80L * in.integer());
                case EXTENSION -> extensions.put(in.integer(), in.bytes((long) in.integer() * in.integer()));
                default -> throw damaged();
            }
        }
        in.integer();
        if (variables.isEmpty()
                || compression < 0
                || compression > 2
                || variables.stream().anyMatch(variable -> 8 * variable.slot + variable.width > 8 * slots)) {
            throw damaged();
        }
        this.encoding = RecordText.encoding(file, declaredEncoding());
        Map<String, SavVariable> named = named();
        readLongTextLabels(named);
        readLongTextMissing(named);
        List<DeclaredColumn> columns = new ArrayList<>();
        // In a file that is saved with weighting on, each case stands for its weight.
        named.forEach((name, variable) -> columns.add(
                variable.declare(name, variable.slot + 1 == weight ? Purpose.VALUE : Purpose.FIELD, in, encoding)));
        this.table = new DeclaredTable(columns, List.of(RecordText.of(title, encoding)));
    }

    private void readVariable() throws IOException {
        int width = in.integer();
        boolean labelled = in.integer() == 1;
        int missing = in.integer();
        int format = (in.integer() >> 16) & 0xFF;
        in.integer();
        var variable = new SavVariable(slots++, width, format, in.bytes(8));
        if (width < -1 || width > 255 || missing < -3 || missing > 3 || missing == -1 || slots > MOST_SLOTS) {
            throw damaged();
        }
        if (labelled) {
            int length = in.integer();
            variable.label = in.bytes(length);
            in.bytes(-length & 3);
        }
        for (int i = 0; i < Math.abs(missing); i++) {
            variable.missing.add(in.bytes(8));
        }
        variable.missingRange = missing < 0 && width == 0;
        // A width of -1 continues the text before it.
        if (width >= 0) {
            variables.add(variable);
            bySlot.put(variable.slot, variable);
        }
    }

    private void readValueLabels() throws IOException {
        List<byte[]> values = new ArrayList<>();
        List<byte[]> labels = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            values.add(in.bytes(8));
            int length = in.bytes(1)[0] & 0xFF;
            labels.add(in.bytes(length));
            in.bytes(-(length + 1) & 7);
        }
        in.integer();
        for (int left = in.integer(); left > 0; left--) {
            SavVariable variable = bySlot.get(in.integer() - 1);
            labelsGiven += labels.size();
            if (variable == null || labelsGiven > MOST_LABELS) {
                throw damaged();
            }
            variable.labelledValues.addAll(values);
            variable.valueLabels.addAll(labels);
        }
    }

    private String declaredEncoding() {
        ByteBuffer machine = extension(MACHINE);
        int page = machine.remaining() < 32 ? 0 : machine.getInt(28);
        String name = RecordText.of(extensions.getOrDefault(ENCODING, new byte[0]), StandardCharsets.US_ASCII);
        return !name.isEmpty() ? name : page == 65_001 ? "UTF-8" : "cp" + page;
    }

    /** The variables in order, by their long names. */
    private Map<String, SavVariable> named() {
        Map<String, String> longNames = new HashMap<>();
        for (String pair : new String(extensions.getOrDefault(LONG_NAMES, new byte[0]), encoding).split("\t", -1)) {
            String[] names = pair.split("=", 2);
            longNames.put(names[0], CellText.clean(names[names.length - 1]));
        }
        Map<String, SavVariable> named = new LinkedHashMap<>();
        for (SavVariable variable : variables) {
            String name = new String(variable.name, encoding).strip();
            String header = longNames.getOrDefault(name, CellText.clean(name));
            if (named.put(named.containsKey(header) ? header + " " + variable.slot : header, variable) != null) {
                throw damaged();
            }
        }
        return named;
    }

    /** Texts wider than eight bytes have their labels in a record of their own. */
    private void readLongTextLabels(Map<String, SavVariable> named) {
        ByteBuffer bytes = extension(LONG_TEXT_LABELS);
        while (bytes.hasRemaining()) {
            SavVariable variable = text(named, bytes);
            integer(bytes);
            for (int left = integer(bytes); left > 0; left--) {
                variable.labelledValues.add(take(bytes, integer(bytes)));
                variable.valueLabels.add(take(bytes, integer(bytes)));
            }
        }
    }

    private void readLongTextMissing(Map<String, SavVariable> named) {
        ByteBuffer bytes = extension(LONG_TEXT_MISSING);
        while (bytes.hasRemaining()) {
            SavVariable variable = text(named, bytes);
            int count = take(bytes, 1)[0];
            int length = integer(bytes);
            for (int i = 0; i < count; i++) {
                // Some versions of PSPP repeat the length before each value.
                if (i > 0 && bytes.remaining() >= 4 && bytes.getInt(bytes.position()) == length) {
                    integer(bytes);
                }
                variable.missing.add(take(bytes, length));
            }
        }
    }

    private SavVariable text(Map<String, SavVariable> named, ByteBuffer bytes) {
        String name = RecordText.of(take(bytes, integer(bytes)), encoding);
        SavVariable variable = named.get(name);
        if (variable == null) {
            variable = variables.stream()
                    .filter(other -> RecordText.of(other.name, encoding).equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(this::damaged);
        }
        if (variable.width == 0) {
            throw damaged();
        }
        return variable;
    }

    private ByteBuffer extension(int subtype) {
        return in.wrap(extensions.getOrDefault(subtype, new byte[0]));
    }

    private int integer(ByteBuffer bytes) {
        return in.wrap(take(bytes, 4)).getInt();
    }

    private byte[] take(ByteBuffer bytes, int count) {
        if (count < 0 || count > bytes.remaining()) {
            throw damaged();
        }
        var taken = new byte[count];
        bytes.get(taken);
        return taken;
    }

    private BadInputException damaged() {
        return SavFormat.damaged(file);
    }
}
