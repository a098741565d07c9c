package org.vigente.service.studies;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.service.RefusalReason;
import org.vigente.service.access.Actor;
import org.vigente.service.workers.Stages;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StudyRow;

/** Has a study checked at once, against all that was sent before. */
@Singleton
public final class StudyChecks {
    private final Stages stages;
    private final Clock clock;
    private final StatusRepository statuses;

    StudyChecks(Stages stages, Clock clock, StatusRepository statuses) {
        this.statuses = statuses;
        this.stages = stages;
        this.clock = clock;
    }

    /** The same refusal whether or not the study exists. */
    public void requireRight(Actor actor, String study) {
        if (!actor.seesAll()
                && !(Names.isIdentifier(study)
                        && Transactions.call(() -> StudyRow.sourcesOf(study)).stream()
                                .anyMatch(key -> actor.sends(key.source())))) {
            throw RefusalReason.FORBIDDEN.because(Message.of("api.waits-for-its-own"));
        }
    }

    /** Returns once a check that began after the call has ended. The study must exist. */
    public void await(String study, Duration limit) {
        if (Transactions.call(() -> StudyRow.isRetired(study))) {
            throw RefusalReason.CONFLICT.because(Message.of("imports.is-retired", study));
        }
        Instant deadline = clock.instant().plus(limit);
        stages.drain(deadline);
        long asked = Transactions.call(() -> StudyRow.askForCheck(study));
        stages.announce("checks");
        stages.await(
                deadline,
                Message.of("api.awaits-reviser", study),
                () -> Transactions.call(() -> statuses.of(study)
                        .filter(status -> status.checksAnswered >= asked)
                        .isPresent()));
    }
}
