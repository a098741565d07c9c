package org.vigente.analysis.monitor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.stage.evidence.BoundaryChanges;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/**
 * Compares what a study's sources have sent with what was expected of them. Alerts depend on the day, so they belong to
 * the status and to release gates, and never to a result.
 */
public final class Monitor {
    public static final String SOURCE_SILENT = "source-silent";
    public static final String REGION_SILENT = "region-silent";
    public static final String COUNT_JUMP = "count-jump";

    private static final List<Kind> WATCHED = List.of(Kind.BIRTHS, Kind.DEATHS, Kind.MIGRATIONS, Kind.CROSSINGS);

    /**
     * Something to look into before the figures are released.
     *
     * @param kind the label of what the source counts, or empty
     */
    public record Alert(String code, String source, String kind, Message message) {
        public Alert(String code, String source, Message message) {
            this(code, source, "", message);
        }
    }

    private Monitor() {}

    /** One sentence for each source that has counts of a period which has not begun. */
    public static List<Message> periodsNotBegun(Snapshot snapshot, LocalDate today) {
        List<Message> found = new ArrayList<>();
        for (SourceCounts counts : snapshot.sources()) {
            List<Period> future = new Coverage(counts.blocks().stream()
                            .map(Block::period)
                            .filter(period -> period.firstMonth() > Period.monthNumber(today))
                            .map(Coverage.Extent::whole)
                            .toList())
                    .runs();
            if (!future.isEmpty()) {
                found.add(Message.of("reporting.not-begun", counts.source(), Message.and(future)));
            }
        }
        return found;
    }

    /** In the order of the study's sources. */
    public static List<Alert> check(Study study, Snapshot snapshot, LocalDate today) {
        List<Alert> alerts = new ArrayList<>();
        Snapshot redrawn = BoundaryChanges.of(study, snapshot, new Steps());
        for (SourceUse use : study.sources()) {
            if (WATCHED.contains(use.kind())) {
                var surprises = new ReportingAnomalies(study, use, redrawn);
                surprises
                        .silence(today)
                        .ifPresent(text -> alerts.add(new Alert(
                                SOURCE_SILENT, use.source(), use.kind().label(), text)));
                surprises
                        .silentRegions()
                        .forEach(text -> alerts.add(new Alert(
                                REGION_SILENT, use.source(), use.kind().label(), text)));
                surprises
                        .jumps()
                        .forEach(text -> alerts.add(
                                new Alert(COUNT_JUMP, use.source(), use.kind().label(), text)));
            }
        }
        return List.copyOf(alerts);
    }
}
