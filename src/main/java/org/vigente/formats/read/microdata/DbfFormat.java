package org.vigente.formats.read.microdata;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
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

/** dBase III to 5 and FoxPro tables, and DATASUS's DBC: the same header, a checksum, and the records packed. */
public final class DbfFormat implements InputFormat {
    private static final long MOST_BYTES = 10_000_000_000L;
    private static final int BLOCK = 32;
    private static final int CHECKSUM = 4;
    private static final int END_OF_FILE = 0x1A;
    private static final long JULIAN_1970 = 2_440_588;
    private static final Set<Integer> VERSIONS =
            Set.of(0x03, 0x05, 0x30, 0x31, 0x32, 0x43, 0x63, 0x83, 0x8B, 0xCB, 0xF5, 0xFB);
    private static final Map<Integer, String> CODE_PAGES = Map.of(
            0x01,
            "IBM437",
            0x02,
            "IBM850",
            0x04,
            "x-MacRoman",
            0x14,
            "IBM850",
            0x22,
            "IBM852",
            0x24,
            "IBM860",
            0x25,
            "IBM850",
            0x64,
            "IBM852",
            0xC8,
            "windows-1250",
            0xC9,
            "windows-1251");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{0,15}\\.\\d+([eE][-+]?\\d{1,3})?");

    private record DbfField(String name, char type, int offset, int width) {}

    @Override
    public List<String> extensions() {
        return List.of("dbf", "dbc");
    }

    /** There is no signature, but a version, a date, and then a field with a name and a type. */
    @Override
    public boolean recognises(InputFile file) throws IOException {
        String start = file.start(2 * BLOCK);
        return start.length() == 2 * BLOCK
                && VERSIONS.contains((int) start.charAt(0))
                && start.charAt(2) <= 12
                && start.charAt(3) <= 31
                && start.startsWith("\0\0", 12)
                && start.charAt(BLOCK) > ' '
                && "CNFDLMIBYTGV".indexOf(start.charAt(BLOCK + 11)) >= 0;
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file.path())) {
            start = in.readNBytes((1 << 16) + BLOCK);
        }
        ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        long records = Integer.toUnsignedLong(header.getInt(4));
        int headerLength = header.getChar(8);
        int recordLength = header.getChar(10);
        if (headerLength > start.length) {
            throw damaged(file);
        }
        Charset encoding = RecordText.encoding(file, CODE_PAGES.getOrDefault(start[29] & 0xFF, ""));
        List<DbfField> fields = new ArrayList<>();
        int offset = 1;
        for (int at = BLOCK; at + BLOCK <= headerLength && start[at] != '\r' && start[at] != 0; at += BLOCK) {
            int length = 0;
            while (length < 11 && start[at + length] != 0) {
                length++;
            }
            var field = new DbfField(
                    RecordText.of(start, at, length, encoding), (char) start[at + 11], offset, start[at + 16] & 0xFF);
            fields.add(field);
            offset += field.width();
        }
        if (fields.isEmpty() || offset != recordLength) {
            throw damaged(file);
        }
        if (records > CellGrid.MOST_ROWS) {
            throw BadInputException.of("format.too-many-rows", file.name());
        }
        CellGrid.requireAtMost(file.name(), records * recordLength, MOST_BYTES, Message.of("microdata.records"));
        long spare = Files.size(file.path()) - headerLength - records * recordLength;
        boolean packed = spare != 0
                && spare != 1
                && start.length > headerLength + CHECKSUM + 1
                && ExplodingStream.begins(start[headerLength + CHECKSUM], start[headerLength + CHECKSUM + 1]);
        if (!packed && spare < 0) {
            throw BadInputException.of(
                    "microdata.cut-short", file.name(), records + Math.floorDiv(spare, recordLength), records);
        }
        return new DbfGrid(file, fields, headerLength, recordLength, (int) records, packed, encoding);
    }

    private static BadInputException damaged(InputFile file) {
        return BadInputException.of("microdata.damaged", file.name(), "DBF");
    }

    private record DbfGrid(
            InputFile file,
            List<DbfField> fields,
            int headerLength,
            int recordLength,
            int records,
            boolean packed,
            Charset encoding)
            implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            return Optional.of(new DeclaredTable(
                    fields.stream()
                            .map(field -> DeclaredColumn.of(field.name(), Purpose.FIELD))
                            .toList(),
                    List.of()));
        }

        @Override
        public Message description() {
            return Message.of("microdata.description", packed ? "DBC" : "DBF");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            int done = 0;
            try (InputStream raw = new BufferedInputStream(Files.newInputStream(file.path()), 1 << 16)) {
                raw.skipNBytes(headerLength + (packed ? CHECKSUM : 0));
                InputStream in = packed ? new ExplodingStream(raw) : raw;
                var bytes = new byte[recordLength];
                for (; done < records; done++) {
                    if (in.readNBytes(bytes, 0, recordLength) < recordLength) {
                        throw new EOFException();
                    }
                    // An asterisk marks a deleted record.
                    if (bytes[0] == ' ' || bytes[0] == 0) {
                        var cells = new String[fields.size()];
                        Arrays.setAll(cells, i -> cell(fields.get(i), bytes));
                        CellText.emit("", done + 1, cells, visitor);
                    } else if (bytes[0] != '*') {
                        throw damaged(file);
                    }
                }
                if (in.readNBytes(bytes, 0, recordLength) == recordLength && bytes[0] != END_OF_FILE && bytes[0] != 0) {
                    throw BadInputException.of("microdata.surplus", file.name(), records);
                }
            } catch (EOFException e) {
                throw BadInputException.of("microdata.cut-short", file.name(), done, records);
            } catch (ZipException e) {
                throw damaged(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private String cell(DbfField field, byte[] bytes) {
            if ("IBYT".indexOf(field.type()) >= 0) {
                return binary(field, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
            }
            String text = RecordText.of(bytes, field.offset(), field.width(), encoding);
            return switch (field.type()) {
                case 'C', 'V', 'L' -> text;
                case 'N', 'F' -> number(text);
                case 'D' ->
                    text.length() != 8
                            ? text
                            : text.equals("00000000")
                                    ? ""
                                    : text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6);
                default -> "";
            };
        }

        /** Asterisks are how GIS programs write a missing number. */
        private static String number(String text) {
            if (text.startsWith("*") || text.equals(".")) {
                return "";
            }
            return text.indexOf('.') >= 0 && NUMBER.matcher(text).matches()
                    ? CellText.number(Double.parseDouble(text))
                    : text;
        }

        /** Visual FoxPro's integer, double, currency and timestamp. */
        private static String binary(DbfField field, ByteBuffer bytes) {
            int at = field.offset();
            if (field.width() != (field.type() == 'I' ? 4 : 8)) {
                return "";
            }
            return switch (field.type()) {
                case 'I' -> CellText.number(bytes.getInt(at));
                case 'B' -> CellText.number(bytes.getDouble(at));
                case 'Y' -> CellText.number(bytes.getLong(at) / 1e4);
                default ->
                    bytes.getInt(at) == 0
                            ? ""
                            : LocalDate.ofEpochDay(bytes.getInt(at) - JULIAN_1970)
                                    .toString();
            };
        }
    }
}
