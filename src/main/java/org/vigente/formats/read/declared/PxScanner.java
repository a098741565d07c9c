package org.vigente.formats.read.declared;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.InputFile;

/** Splits a PC-Axis file into its statements, and then into the tokens of its data. */
final class PxScanner implements AutoCloseable {
    private static final int MOST_METADATA = 20_000_000;
    private static final int LONGEST_TOKEN = 1_000;

    private final String file;
    private final Reader in;
    private final char[] buffer = new char[1 << 13];
    private int at;
    private int filled;
    private int taken;

    PxScanner(InputFile input, Charset encoding) throws IOException {
        this.file = input.name();
        this.in = input.reader(encoding);
    }

    /**
     * Reads up to {@code DATA=}. Each statement's key is its keyword followed by its arguments. Statements in the file's
     * other languages are passed over.
     */
    Map<List<String>, List<String>> statements() throws IOException {
        Map<List<String>, List<String>> statements = new HashMap<>();
        while (true) {
            List<String> key = items('=');
            if (key.equals(List.of("DATA"))) {
                return statements;
            }
            List<String> values = items(';');
            if (!key.isEmpty() && !key.get(0).contains("[")) {
                statements.put(key, values);
            }
        }
    }

    /** The next figure, symbol or key, without its quotes; null at the end. */
    @Nullable
    String token() throws IOException {
        int c = next();
        while (isGap(c)) {
            c = next();
        }
        if (c < 0) {
            return null;
        }
        boolean quoted = c == '"';
        var token = new StringBuilder();
        for (c = quoted ? next() : c; c >= 0 && (quoted ? c != '"' : !isGap(c)); c = next()) {
            if (token.append((char) c).length() > LONGEST_TOKEN) {
                throw BadInputException.of("declared.bad-key", file, token.substring(0, 20));
            }
        }
        return CellText.clean(token.toString());
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Items up to a mark. Quoted texts with no comma between them are one text, continued over lines. */
    private List<String> items(char end) throws IOException {
        List<String> items = new ArrayList<>();
        var item = new StringBuilder();
        boolean begun = false;
        boolean quoted = false;
        while (true) {
            int c = next();
            if (c < 0) {
                throw BadInputException.of("declared.lacks", file, "DATA");
            }
            if (++taken > MOST_METADATA) {
                throw BadInputException.of("declared.too-much-metadata", file);
            }
            if (c == '"') {
                quoted = !quoted;
                begun = true;
            } else if (quoted || (c > ' ' && c != end && ",();".indexOf(c) < 0)) {
                item.append((char) c);
                begun = true;
            } else if (c > ' ') {
                if (begun) {
                    items.add(CellText.clean(item.toString()));
                }
                if (c == end) {
                    return items;
                }
                item.setLength(0);
                begun = false;
            }
        }
    }

    private static boolean isGap(int c) {
        return c >= 0 && (c <= ' ' || c == ',' || c == ';');
    }

    private int next() throws IOException {
        if (at >= filled) {
            filled = in.read(buffer);
            at = 0;
        }
        return filled < 0 ? -1 : buffer[at++];
    }
}
