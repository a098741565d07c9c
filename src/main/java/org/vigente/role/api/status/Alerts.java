package org.vigente.role.api.status;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;
import org.vigente.engine.study.Study;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/** The monitor's alerts for a study's latest version, worked out once for each version and day. */
final class Alerts {
    private static final Map<String, CachedAlerts> LATEST = new ConcurrentHashMap<>();

    private record CachedAlerts(List<Object> key, List<Monitor.Alert> alerts) {}

    private Alerts() {}

    /** Runs inside a transaction. A damaged archive is an alert, so that the status can still be read. */
    static List<Monitor.Alert> of(VersionRow version) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        List<Object> key = List.of(version.editionDigest, version.snapshotDigest, today);
        CachedAlerts checked = LATEST.get(version.study);
        if (checked == null || !checked.key().equals(key)) {
            try {
                Study study = Study.of(EditionRow.definitionOf(version.study, version.edition));
                checked = new CachedAlerts(key, Monitor.check(study, Snapshots.load(version.snapshotDigest), today));
            } catch (IllegalStateException | IllegalArgumentException | BadInputException e) {
                return List.of(new Monitor.Alert(
                        "not-monitored",
                        "",
                        Message.of(
                                "monitor.not-monitored",
                                e instanceof Worded worded ? worded : String.valueOf(e.getMessage()))));
            }
            LATEST.put(version.study, checked);
        }
        return checked.alerts();
    }
}
