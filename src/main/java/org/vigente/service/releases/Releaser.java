package org.vigente.service.releases;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Status;
import org.vigente.engine.study.ReleaseCalendar;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.engine.study.Study;
import org.vigente.messaging.VersionMessage;
import org.vigente.publication.Gates;
import org.vigente.publication.Gates.Hold;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.publication.ReleaseMemory;
import org.vigente.publication.ReleaseMemory.Recalled;
import org.vigente.store.releases.Decisions.Decision;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.VersionRow;

/** Applies a study's release policy, in the current transaction and under the study's lock. */
public final class Releaser {
    private final ReleaseRecords records;
    private final ReleasePolicy policy;
    private final Instant now;

    public Releaser(String study) {
        this(new StoredReleaseRecords(study), Policies.of(study).orElseThrow(), Instant.now());
    }

    Releaser(ReleaseRecords records, ReleasePolicy policy, Instant now) {
        this.records = records;
        this.policy = policy;
        this.now = now;
    }

    /** Decides on the version whose time has come, if there is one. */
    void decideDue() {
        records.due(now).ifPresent(due -> {
            VersionRow version = records.version(due.version()).orElseThrow();
            decide(version, true, today -> records.alerts(version, today));
        });
    }

    /** Decides on the latest version, which takes the place of any that waits. Its inputs need not be read again. */
    public void decideLatest(Supplier<Study> itsStudy, Snapshot itsSnapshot) {
        decideLatest(today -> Monitor.check(itsStudy.get(), itsSnapshot, today));
    }

    void decideLatest(Function<LocalDate, List<Monitor.Alert>> alerts) {
        decideDue();
        records.latest().ifPresent(latest -> decide(latest, policy.calendar() == null, alerts));
    }

    private void decide(VersionRow version, boolean isTime, Function<LocalDate, List<Monitor.Alert>> alerts) {
        records.close(version.number);
        if (!policy.automatic()) {
            return;
        }
        ReleaseHistory history = records.history();
        if (history.entries().stream().anyMatch(entry -> entry.version() >= version.number)) {
            return;
        }
        ReleaseHistory orders = records.withLost(history);
        int released = history.current().map(Release::version).orElse(0);
        List<Hold> holds = standingOrders(orders, released);
        changeOfMethod(version, released).ifPresent(holds::add);
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        ReleaseMemory memory = ReleaseMemory.of(
                history,
                now,
                number -> records.version(number)
                        .map(row -> recall(number, row.headlineFigures()))
                        .orElse(List.of()));
        holds.addAll(
                new Gates(policy.gates(), memory, policy.gates().readsAlerts() ? alerts.apply(today) : List.of(), today)
                        .holds(records.version(released).map(this::judged).orElse(null), judged(version)));
        if (holds.isEmpty() && isTime) {
            records.release(
                    version,
                    history,
                    new Releases.ReleaseOrder(
                            Release.RELEASE, policy.status(), Release.REVISIONS.get(0), "", Release.POLICY, null));
            return;
        }
        ReleaseCalendar calendar = policy.calendar();
        Optional<Instant> again = calendar != null
                ? calendar.next(now)
                : orders.embargoed().stream().map(Release::effective).max(Comparator.naturalOrder());
        records.postpone(new Decision(version.number, holds, again.orElse(null)));
    }

    /** A later version has much the same figures, so releasing it would undo an embargo or a withdrawal. */
    private List<Hold> standingOrders(ReleaseHistory orders, int released) {
        List<Hold> holds = new ArrayList<>();
        orders.embargoed()
                .forEach(entry -> holds.add(
                        new Hold("embargo", Message.of("gates.embargo", entry.version(), entry.effective()))));
        Optional<Release> last = orders.entries().stream().reduce((earlier, later) -> later);
        if (records.lastEntryNumber() > last.map(Release::number).orElse(0)) {
            holds.add(new Hold("withdrawal", Message.of("gates.entry-lost")));
        } else if (last.isPresent() && last.get().withdraws() && last.get().version() > released) {
            holds.add(new Hold(
                    "withdrawal", Message.of("gates.withdrawn", last.get().version())));
        }
        return holds;
    }

    /** Later versions have the new methods too, so they wait until a person has released one. No setting lifts this. */
    private Optional<Hold> changeOfMethod(VersionRow version, int released) {
        return records.version(released)
                .or(() -> records.version(version.parent == null ? 0 : version.parent))
                .filter(before -> !before.engineVersion.equals(version.engineVersion))
                .map(before -> new Hold(
                        "methods",
                        Message.of(
                                "runs.methods-changed", version.engineVersion, before.engineVersion, before.number)));
    }

    private Gates.Judged judged(VersionRow version) {
        return new Gates.Judged(
                version.number, records.indicators(version), records.calibration(version), version.warningList());
    }

    /** A version's headline, as the gates remember it. */
    public static List<Recalled> recall(int version, List<VersionMessage.HeadlineFigure> headline) {
        return headline.stream()
                .map(figure -> new Recalled(
                        version,
                        figure.indicator(),
                        figure.year(),
                        figure.value(),
                        Status.valueOf(figure.status().toUpperCase(Locale.ROOT))))
                .toList();
    }
}
