package org.vigente.engine.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.vigente.engine.core.Message;

/**
 * Something a reader of the figures should know.
 *
 * @param code a stable name for programs, such as {@code unknown-region}
 * @param message the cause and what was done about it
 */
public record Warning(String code, Message message) {
    /**
     * A figure as an argument, rounded as its pattern prints it. Arguments are signed, and tell one warning from
     * another, so they should hold no digit that the reader does not see.
     */
    public static Number rounded(double figure, int decimals) {
        if (!Double.isFinite(figure)) {
            return figure;
        }
        return BigDecimal.valueOf(figure).setScale(decimals, RoundingMode.HALF_UP);
    }
}
