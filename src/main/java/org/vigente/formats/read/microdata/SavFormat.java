package org.vigente.formats.read.microdata;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;

/** SPSS system files, plain or compressed, with their labels and missing codes. */
public final class SavFormat implements InputFormat {
    private static final long MOST_BYTES = 10_000_000_000L;
    private static final int PADDING = 0;
    private static final int END = 252;
    private static final int VERBATIM = 253;
    private static final int SPACES = 254;
    private static final int SYSTEM_MISSING = 255;

    @Override
    public List<String> extensions() {
        return List.of("sav", "zsav");
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.start(4).matches("\\$FL[23]");
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        try (var in = new SavInput(file.path())) {
            var dictionary = new SavDictionary(file, in);
            if (dictionary.cases > CellGrid.MOST_ROWS) {
                throw BadInputException.of("format.too-many-rows", file.name());
            }
            requireWithinLimit(file, dictionary, dictionary.cases);
            return new SavGrid(file, dictionary.table);
        } catch (EOFException e) {
            throw damaged(file);
        }
    }

    static BadInputException damaged(InputFile file) {
        return BadInputException.of("microdata.damaged", file.name(), "SPSS");
    }

    private static void requireWithinLimit(InputFile file, SavDictionary dictionary, int cases) {
        CellGrid.requireAtMost(file.name(), 8L * dictionary.slots * cases, MOST_BYTES, Message.of("microdata.records"));
    }

    private record SavGrid(InputFile file, DeclaredTable table) implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            return Optional.of(table);
        }

        @Override
        public Message description() {
            return Message.of("microdata.description", "SPSS");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            try (var in = new SavInput(file.path())) {
                var dictionary = new SavDictionary(file, in);
                try (InputStream data = dictionary.compression == 2 ? in.inflatedCases() : in.cases()) {
                    readCases(dictionary, new SavCases(data, dictionary, in), visitor);
                }
            } catch (EOFException | ZipException e) {
                throw damaged(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void readCases(SavDictionary dictionary, SavCases cases, Consumer<GridRow> visitor) throws IOException {
            int done = 0;
            while (cases.next()) {
                if (done == dictionary.cases) {
                    throw BadInputException.of("microdata.surplus", file.name(), done);
                }
                if (++done > MOST_ROWS) {
                    throw BadInputException.of("format.too-many-rows", file.name());
                }
                if (dictionary.cases < 0 && done % 1000 == 0) {
                    requireWithinLimit(file, dictionary, done);
                }
                var cells = new String[dictionary.variables.size()];
                Arrays.setAll(cells, i -> dictionary.variables.get(i).cell(cases.values, dictionary.encoding));
                CellText.emit("", done, cells, visitor);
            }
            if (done < dictionary.cases) {
                throw BadInputException.of("microdata.cut-short", file.name(), done, dictionary.cases);
            }
        }
    }

    /** In a compressed file, eight codes say what the next eight slots hold, and the slots kept verbatim follow them. */
    private static final class SavCases {
        private final InputStream in;
        private final SavDictionary dictionary;
        private final byte[] codes = new byte[8];
        private final byte[] bytes;
        private final ByteBuffer values;
        private int at;
        private int filled;

        SavCases(InputStream in, SavDictionary dictionary, SavInput file) {
            this.bytes = new byte[8 * dictionary.slots];
            this.values = file.wrap(bytes);
            this.in = in;
            this.dictionary = dictionary;
        }

        /** Fills in the next case, or returns false at the end. */
        boolean next() throws IOException {
            if (dictionary.compression == 0) {
                int read = in.readNBytes(bytes, 0, bytes.length);
                if (read > 0 && read < bytes.length && dictionary.cases < 0) {
                    throw new EOFException();
                }
                return read == bytes.length;
            }
            for (int offset = 0; offset < bytes.length; offset += 8) {
                int code = code();
                if (code == END || (code == VERBATIM && in.readNBytes(bytes, offset, 8) < 8)) {
                    if (dictionary.cases < 0 && (offset > 0 || code != END)) {
                        throw new EOFException();
                    }
                    return false;
                }
                if (code == SPACES) {
                    Arrays.fill(bytes, offset, offset + 8, (byte) ' ');
                } else if (code != VERBATIM) {
                    values.putDouble(offset, code == SYSTEM_MISSING ? -Double.MAX_VALUE : code - dictionary.bias);
                }
            }
            return true;
        }

        private int code() throws IOException {
            int code = PADDING;
            while (code == PADDING) {
                if (at == filled) {
                    filled = in.readNBytes(codes, 0, codes.length);
                    at = 0;
                }
                code = filled == 0 ? END : codes[at++] & 0xFF;
            }
            return code;
        }
    }
}
