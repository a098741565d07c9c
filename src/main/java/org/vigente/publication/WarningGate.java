package org.vigente.publication;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.result.Warning;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.engine.step.StepNotes;
import org.vigente.publication.Gates.Hold;

/** Holds a version for the warnings that matter in it and did not in the released one. They are compared by code. */
final class WarningGate {
    /** A warning matters from this share: of the counts that it concerns, or else of change in a figure. */
    static final double MATERIAL = 0.01;

    private WarningGate() {}

    /** {@code moved} says whether any figure has changed materially, which weighs the warnings that state no share. */
    static List<Hold> holds(Gates.Judged released, Gates.Judged version, boolean moved) {
        Map<String, Double> before = sharesAffected(released.calibration());
        Map<String, Double> after = sharesAffected(version.calibration());
        List<String> known = released.warnings().stream()
                .map(Warning::code)
                .filter(code -> before.getOrDefault(code, MATERIAL) >= MATERIAL)
                .toList();
        return version.warnings().stream()
                // The estimates already allow for a shortfall. If they fall all the same, that is drift.
                .filter(warning ->
                        !known.contains(warning.code()) && !warning.code().equals(Nowcasting.SHORTFALL))
                .filter(warning -> after.containsKey(warning.code()) ? after.get(warning.code()) >= MATERIAL : moved)
                .map(warning ->
                        new Hold("new-warning", Message.of("gates.new-warning", released.number(), warning.message())))
                .toList();
    }

    private static Map<String, Double> sharesAffected(List<ResultBlock> calibration) {
        Map<String, Double> shares = new HashMap<>();
        for (ResultBlock block : calibration) {
            for (TableRow row : block.select(Map.of("quantity", Set.of(StepNotes.SHARE_AFFECTED)))) {
                shares.merge(row.label(Dimension.METHOD), row.figure(Measure.CALIBRATED), Math::max);
            }
        }
        return shares;
    }
}
