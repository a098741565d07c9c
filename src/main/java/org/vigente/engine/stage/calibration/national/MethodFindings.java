package org.vigente.engine.stage.calibration.national;

import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;
import org.vigente.engine.step.StepNotes;

/** Writes one method's estimates to the {@code calibration} table, and its doubts as warnings. */
public record MethodFindings(StepNotes notes, String source, String component, String method) {
    public static final double NORMAL_95 = 1.96;

    public void record(String quantity, Object period, double value, double low, double high, boolean applied) {
        notes.record(new StepNotes.CalibrationRow(
                source, component, method, quantity, period.toString(), value, low, high, applied));
    }

    public void record(String quantity, Object period, double value, boolean applied) {
        record(quantity, period, value, value, value, applied);
    }

    public void warn(String code, Message message) {
        notes.warn(code, message);
    }

    public static Message percent(double share) {
        return Message.of("stage.percent", Warning.rounded(100 * share, 1));
    }
}
