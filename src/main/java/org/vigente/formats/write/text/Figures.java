package org.vigente.formats.write.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Prints a figure with 15 significant digits and at most 12 decimals, plainly, with no trailing zeros. */
public final class Figures {
    private static final int DIGITS = 15;
    private static final int DECIMALS = 12;
    private static final long[] POWERS = new long[DIGITS + 1];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private Figures() {}

    /** The definition: the double's exact value, rounded once, half to even. */
    public static BigDecimal exact(double value) {
        var decimal = new BigDecimal(value);
        int wholeDigits = decimal.precision() - decimal.scale();
        return decimal.setScale(Math.min(DECIMALS, DIGITS - wholeDigits), RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    /**
     * Appends the text of {@link #exact}, mostly without building it. Below 10^15 every k + 0.5 is a double, and a
     * product is rounded monotonically, so the scaled value lies on the same side of it as the true one, or on it.
     */
    public static void append(double value, StringBuilder out) {
        double size = Math.abs(value);
        int scale = DECIMALS;
        while (scale >= 0 && size >= (double) POWERS[DIGITS - scale]) {
            scale--;
        }
        double scaled = size * (double) POWERS[Math.max(scale, 0)];
        long digits = (long) scaled;
        double fraction = scaled - (double) digits;
        if (scale < 0 || fraction == 0.5) {
            out.append(exact(value).toPlainString());
            return;
        }
        digits += fraction > 0.5 ? 1 : 0;
        if (value < 0 && digits != 0) {
            out.append('-');
        }
        out.append(digits / POWERS[scale]);
        long decimals = digits % POWERS[scale];
        if (decimals != 0) {
            while (decimals % 10 == 0) {
                decimals /= 10;
                scale--;
            }
            int point = out.length();
            out.append(POWERS[scale] + decimals).setCharAt(point, '.');
        }
    }
}
