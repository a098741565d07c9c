package org.vigente.service.studies;

import jakarta.inject.Singleton;
import org.vigente.engine.core.Message;
import org.vigente.service.RefusalReason;
import org.vigente.service.access.Actor;
import org.vigente.store.access.Actions;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Decisions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StudyRow;

/** Retires studies. Storing a study again brings it back. */
@Singleton
public final class Retirements {
    /** The answer to a request. If it is {@code repeated}, the study was retired already, and nothing changed. */
    public record RetiredStudy(String study, boolean repeated) {}

    /** The study must exist. */
    public RetiredStudy retire(Actor actor, String study, String reason) {
        return Transactions.callBrief(() -> {
            StudyRow.lock(study);
            // It would take the study out of the catalogue, and stop its releases.
            if (!actor.releases() && !Releases.of(study).isEmpty()) {
                throw RefusalReason.FORBIDDEN.because(Message.of("imports.retiring-takes-releaser"));
            }
            boolean changed = StudyRow.retire(study);
            if (changed) {
                Decisions.close(study, Integer.MAX_VALUE);
                Actions.record(actor.name(), "retire", study, reason);
            }
            return new RetiredStudy(study, !changed);
        });
    }
}
