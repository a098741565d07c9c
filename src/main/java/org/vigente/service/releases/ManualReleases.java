package org.vigente.service.releases;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Supplier;
import org.vigente.engine.core.BadInputException;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.service.access.Actor;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.service.workers.Stages;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** Carries out a person's order to release or withdraw a version. Repeating an order changes nothing. */
@Singleton
public final class ManualReleases {
    private final VersionTables tables;
    private final Stages stages;
    private final Clock clock;

    ManualReleases(VersionTables tables, Stages stages, Clock clock) {
        this.tables = tables;
        this.stages = stages;
        this.clock = clock;
    }

    /** {@code version} is asked under the study's lock, so that what "latest" names cannot change meanwhile. */
    public Release release(Actor actor, String study, Supplier<VersionRow> version, ReleaseRequest request) {
        return decide(
                actor,
                study,
                () -> request.applyTo(
                        BacklogHold.requireNone(version.get()),
                        Releases.history(study),
                        actor.name(),
                        clock.instant()));
    }

    public Release withdraw(Actor actor, String study, Supplier<VersionRow> version, String reason) {
        return decide(actor, study, () -> {
            VersionRow row = version.get();
            ReleaseHistory history = Releases.history(study);
            Release last = history.last(row.number)
                    .orElseThrow(() -> BadInputException.of("api.never-released", row.number, study));
            var order = new Releases.ReleaseOrder(
                    Release.WITHDRAWAL, last.status(), "unscheduled", reason, actor.name(), null);
            return last.withdraws() ? last : Releases.add(row, history, order);
        });
    }

    private Release decide(Actor actor, String study, Supplier<Release> decision) {
        // Recomputing dropped tables may take minutes, so it is done between two tries, without the study's lock.
        Release made = tables.restoring(
                Requester.named(actor.name()),
                () -> Transactions.callBrief(() -> {
                    RestartGuard.requireOpen();
                    StudyRow.lock(study);
                    Release entry = decision.get();
                    // What held the latest version may no longer hold it.
                    StudyRow.askForCheck(study);
                    return entry;
                }));
        stages.announce("releases");
        return made;
    }
}
