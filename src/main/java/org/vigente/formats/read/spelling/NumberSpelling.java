package org.vigente.formats.read.spelling;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.CellText;

/** Gathers the evidence for a column's decimal mark, and reads numbers once it is settled. */
public final class NumberSpelling {
    private static final int LONGEST = 60;
    private static final Pattern WITH_POINT = spelling("\\.", ",");
    private static final Pattern WITH_COMMA = spelling(",", "\\.");

    private static final Pattern FLAG = Pattern.compile(
            "(?<=\\d)( [bcdefnprsuz]{1,3}| ?[pPrRE*†]|\\*+| ?\\([a-zA-Z*]\\)| ?\\[\\w]| ?[⁽⁾⁰¹²³⁴-⁹]+)$");

    private long onlyPoint;
    private long onlyComma;
    private @Nullable String doubtful;
    private boolean doubtfulEndsInZero;
    private boolean bareSmall;
    private boolean bareLarge;

    private static Pattern spelling(String decimal, String thousands) {
        return Pattern.compile(
                "[-+]?((\\d+|[1-9]\\d{0,2}(%s\\d{3})+|\\d{1,3}([ '’]\\d{3})+)(%s\\d*)?|%s\\d+)([eE][-+]?\\d{1,2})?"
                        .formatted(thousands, decimal, decimal));
    }

    /** A figure without the flag or the footnote's mark that follows it, as in "11 p". */
    public static String unflagged(String cell) {
        char last = cell.isEmpty() ? '0' : cell.charAt(cell.length() - 1);
        return last >= '0' && last <= '9' ? cell : FLAG.matcher(cell).replaceFirst("");
    }

    public void see(String cell) {
        String shown = CellText.shown(cell);
        if (isDigits(shown)) {
            bareSmall |= shown.length() <= 3;
            bareLarge |= shown.length() > 3;
        } else if (!CellText.isNumber(cell) && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
            String text = ascii(cell);
            boolean point = WITH_POINT.matcher(text).matches();
            boolean comma = WITH_COMMA.matcher(text).matches();
            if (point && comma && !text.contains("e") && !text.contains("E")) {
                doubtful = doubtful == null ? text : doubtful;
                doubtfulEndsInZero |= text.endsWith("0");
            } else if (point != comma) {
                onlyPoint += point ? 1 : 0;
                onlyComma += comma ? 1 : 0;
            }
        }
    }

    /** Above zero when more values need a decimal point than a decimal comma. */
    public long leadOfPoint() {
        return onlyPoint - onlyComma;
    }

    /** A value such as 1.234, which reads either way. */
    public @Nullable String doubtful() {
        return doubtful;
    }

    /**
     * Whether the doubtful mark must separate thousands. Decimals are either padded throughout or never, so 982 and
     * 1.760 in one column are both whole.
     */
    public boolean marksThousands() {
        return doubtfulEndsInZero && bareSmall && !bareLarge;
    }

    /** A plain decimal with no trailing zeros, or null if the cell is no number. */
    public static @Nullable String plain(String cell, char decimalMark) {
        if (CellText.isNumber(cell) || (isDigits(cell) && cell.charAt(0) != '0' && cell.length() <= LONGEST)) {
            return CellText.shown(cell);
        }
        String text = ascii(cell);
        if (text.length() > LONGEST
                || !(decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return null;
        }
        var digits = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == decimalMark || ".,'’ ".indexOf(c) < 0) {
                digits.append(c == decimalMark ? '.' : c);
            }
        }
        return new BigDecimal(digits.toString()).stripTrailingZeros().toPlainString();
    }

    /** A whole number however it is spelt (12, 12.0, 12,0, 1.2e1), or null. */
    public static @Nullable String whole(String cell) {
        String text = plain(cell, cell.indexOf(',') >= 0 ? ',' : '.');
        return text == null || text.contains(".") ? null : text;
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static String ascii(String cell) {
        // A superscript is a footnote's mark, which composing would turn into one more digit.
        return cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)
                ? cell
                : Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
    }
}
