package org.vigente.formats.read.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The text of a cell, trimmed and composed. A workbook's number carries a mark, because its point is never in doubt. */
public final class CellText {
    private static final char NUMBER = '\1';
    private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
    private static final Pattern INVISIBLE = Pattern.compile("\\e?\\[[0-9;]+m|[\\p{Cf}&&[^\\u200D]]");
    private static final Pattern GAPS = Pattern.compile("[\\p{Cc}\\p{Z}]+");
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("^=\"(.*)\"$|^'([-=+@].*)$");

    private CellText() {}

    public static boolean isNumber(String cell) {
        return !cell.isEmpty() && cell.charAt(0) == NUMBER;
    }

    /** The cell as a person sees it. */
    public static String shown(String cell) {
        return isNumber(cell) ? cell.substring(1) : cell;
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "#NUM!";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? NUMBER + Long.toString((long) value)
                : NUMBER
                        + new BigDecimal(value, SPREADSHEET_DIGITS)
                                .stripTrailingZeros()
                                .toPlainString();
    }

    public static String clean(String raw) {
        boolean plain = true;
        for (int i = 0; plain && i < raw.length(); i++) {
            char c = raw.charAt(i);
            boolean latin = (c >= ' ' && c <= '~') || (c >= 'À' && c <= 'ſ');
            plain = latin && (i > 0 || (c != '=' && c != '\'')) && (c != ' ' || i == 0 || raw.charAt(i - 1) != ' ');
        }
        if (plain) {
            return raw.strip();
        }
        String composed = Normalizer.normalize(INVISIBLE.matcher(raw).replaceAll(""), Normalizer.Form.NFC);
        return KEPT_AS_TEXT
                .matcher(GAPS.matcher(composed).replaceAll(" ").strip())
                .replaceFirst("$1$2");
    }

    /** Passes on a row without its trailing empty cells, unless nothing is left. */
    public static void emit(String sheet, int number, String[] cells, Consumer<GridRow> visitor) {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        if (width > 0) {
            visitor.accept(new GridRow(sheet, number, width == cells.length ? cells : Arrays.copyOf(cells, width)));
        }
    }
}
