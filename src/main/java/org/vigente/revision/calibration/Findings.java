package org.vigente.revision.calibration;

import java.util.Locale;
import org.vigente.revision.step.Notes;

/** Writes one method's estimates to the {@code calibration} table, and its doubts as warnings. */
record Findings(Notes notes, String source, String component, String method) {
    void record(String quantity, Object period, double value, double low, double high, boolean applied) {
        notes.record(
                new Notes.Estimate(source, component, method, quantity, period.toString(), value, low, high, applied));
    }

    void record(String quantity, Object period, double value, boolean applied) {
        record(quantity, period, value, value, value, applied);
    }

    void warn(String code, String message) {
        notes.warn(code, message);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
