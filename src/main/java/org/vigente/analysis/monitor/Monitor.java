package org.vigente.analysis.monitor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.stage.calibration.Calibration;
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
    public static final String SOURCE_SUCCEEDED = "source-succeeded";
    public static final String PERIOD_NOT_ENDED = "period-not-ended";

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
            List<Period> future = Coverage.of(counts.blocks().stream()
                            .map(Block::period)
                            .filter(period -> period.firstMonth() > Period.monthNumber(today))
                            .toList())
                    .runs();
            if (!future.isEmpty()) {
                found.add(Message.of("reporting.not-begun", counts.source(), Message.and(future)));
            }
        }
        return found;
    }

    /** One sentence for each source that has one total for a period which has not ended. */
    public static List<Message> periodsNotEnded(Snapshot snapshot, LocalDate today) {
        return snapshot.sources().stream()
                .flatMap(counts -> ReportingAnomalies.runningTotal(counts, today).stream()
                        .map(period -> Message.of("monitor.not-ended", counts.source(), period)))
                .toList();
    }

    /** In the order of the study's sources. */
    public static List<Alert> check(Study study, Snapshot snapshot, LocalDate today) {
        List<Alert> alerts = new ArrayList<>();
        Snapshot redrawn = BoundaryChanges.of(study, snapshot, new Steps());
        List<WatchedSource> earlier = new ArrayList<>();
        for (SourceUse use : study.sources()) {
            if (WATCHED.contains(use.kind())) {
                var source = new WatchedSource(use, new ReportingAnomalies(study, use, redrawn));
                alerts.addAll(successor(source, earlier, study, today)
                        .map(name -> List.of(source.alert(
                                SOURCE_SUCCEEDED, source.anomalies().succeededBy(name))))
                        .orElseGet(() -> source.alerts(today)));
                earlier.add(source);
            }
        }
        return List.copyOf(alerts);
    }

    /** A silent source is not missed while one that is listed before it, and so preferred to it, goes on. */
    private static Optional<String> successor(
            WatchedSource source, List<WatchedSource> earlier, Study study, LocalDate today) {
        if (source.anomalies().silence(today).isEmpty()) {
            return Optional.empty();
        }
        var calibration = new Calibration(study);
        return earlier.stream()
                .filter(other -> other.use().kind() == source.use().kind())
                .filter(other -> !calibration.checksWith(other.use()) && !calibration.checksWith(source.use()))
                .filter(other -> other.anomalies().goesOnAfter(source.anomalies(), today))
                .map(other -> other.use().source())
                .findFirst();
    }

    private record WatchedSource(SourceUse use, ReportingAnomalies anomalies) {
        List<Alert> alerts(LocalDate today) {
            List<Alert> alerts = new ArrayList<>();
            anomalies.silence(today).ifPresent(text -> alerts.add(alert(SOURCE_SILENT, text)));
            anomalies.silentRegions().forEach(text -> alerts.add(alert(REGION_SILENT, text)));
            anomalies.jumps().forEach(text -> alerts.add(alert(COUNT_JUMP, text)));
            anomalies.totalNotEnded(today).ifPresent(text -> alerts.add(alert(PERIOD_NOT_ENDED, text)));
            return alerts;
        }

        Alert alert(String code, Message text) {
            return new Alert(code, use.source(), use.kind().label(), text);
        }
    }
}
