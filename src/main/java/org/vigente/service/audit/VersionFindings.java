package org.vigente.service.audit;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.port.EngineRun;
import org.vigente.service.runs.NotReproducedException;
import org.vigente.service.runs.Recomputation;
import org.vigente.service.workers.Causes;
import org.vigente.store.versions.StoredWarnings;

/** What the checks of one version have found so far. */
final class VersionFindings {
    final Set<Message> problems = new LinkedHashSet<>();
    final List<Message> notes = new ArrayList<>();

    @Nullable
    String resultDigest;

    boolean recomputed;
    boolean recounted;

    void require(boolean holds, Message problem) {
        if (!holds) {
            problems.add(problem);
        }
    }

    /** Altered bytes can break a reader in any way, so every failure but a store's being out of reach is a finding. */
    <T> Optional<T> read(Message what, Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (PersistenceException | KafkaException outOfReach) {
            throw outOfReach;
        } catch (RuntimeException damage) {
            problems.add(Message.of("verify.unreadable", what, Causes.worded(damage)));
            return Optional.empty();
        }
    }

    VerificationReport.Version of(int number) {
        return new VerificationReport.Version(
                number, resultDigest, recomputed, recounted, List.copyOf(problems), notes);
    }

    /**
     * Recomputes a version whose inputs agree with its entry. One that cannot be recomputed has not been verified.
     *
     * @param warnings as stored; null if they are already known to be altered
     */
    void recompute(Recomputation recomputation, Recomputation.Claim claim, @Nullable String warnings) {
        try {
            EngineRun run = recomputation.run(claim);
            recomputed = true;
            if (warnings != null) {
                read(Message.of("verify.warnings"), () -> StoredWarnings.areOf(run, warnings))
                        .ifPresent(same -> require(same, Message.of("verify.warnings-differ")));
            }
        } catch (NotReproducedException failure) {
            problems.add(failure.message());
        }
    }
}
