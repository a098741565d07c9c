package org.vigente.formats.read.declared;

import java.util.regex.Pattern;
import org.vigente.formats.read.cells.CellText;

/** Figures in formats that fix the decimal point. */
final class DeclaredFigures {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d\\d?)?");
    private static final Pattern MISSING = Pattern.compile("NaN|#N/A|:|\\.+");

    private DeclaredFigures() {}

    /** A number, or "" for a missing one. Anything else stays as written, for the reader to judge. */
    static String of(String text) {
        if (NUMBER.matcher(text).matches()) {
            return CellText.number(Double.parseDouble(text));
        }
        return MISSING.matcher(text).matches() ? "" : text;
    }

    /** The same in text that is not separated as its format's default is, and so may follow a locale's marks. */
    static String inLocale(String text) {
        return NUMBER.matcher(text).matches() ? text : of(text);
    }
}
