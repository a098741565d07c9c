package org.vigente.service.trials;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.SettingChange;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.messaging.VersionMessage;
import org.vigente.service.imports.Importer;

/**
 * What a study would give, beside the latest version of the study of that name.
 *
 * @param latest that version's number; null if there is none
 * @param resultDigest null if the study lacks data, and the summary then says which
 * @param settings those that differ from the latest version's
 * @param otherCounts whether the counts differ from the latest version's too, by new files or by new events
 * @param checks what somebody should check about its settings and its files
 * @param imports what storing it would do with each of its observations' files
 * @param regions the study's, if one of those files names others
 * @param indicators the country's in the main scenario, if they were asked for
 * @param millis the time taken to read the counts and run the engine
 */
public record TrialReport(
        String study,
        @Nullable Integer latest,
        @Nullable String resultDigest,
        Message summary,
        List<SettingChange> settings,
        boolean otherCounts,
        List<TriedFigure> figures,
        List<Warning> warnings,
        List<Doubt> checks,
        List<Importer.Receipt> imports,
        List<String> regions,
        List<VersionMessage.HeadlineFigure> indicators,
        int steps,
        long stepsReused,
        long millis) {

    /** One of the country's main figures, and the latest version's for the same year if it has one. */
    public record TriedFigure(
            String indicator,
            int year,
            double trial,
            @Nullable Double latest) {}
}
