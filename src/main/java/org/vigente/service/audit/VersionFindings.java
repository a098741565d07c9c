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
import org.vigente.service.workers.Causes;

/** What the checks of one version have found so far. */
final class VersionFindings {
    final Set<String> problems = new LinkedHashSet<>();
    final List<String> notes = new ArrayList<>();

    @Nullable
    String resultDigest;

    boolean recomputed;
    boolean recounted;

    void require(boolean holds, String problem) {
        if (!holds) {
            problems.add(problem);
        }
    }

    /** Altered bytes can break a reader in any way, so every failure but a store's being out of reach is a finding. */
    <T> Optional<T> read(String what, Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (PersistenceException | KafkaException outOfReach) {
            throw outOfReach;
        } catch (RuntimeException damage) {
            problems.add(what + " cannot be read: " + Causes.root(damage));
            return Optional.empty();
        }
    }

    VerificationReport.Version of(int number) {
        return new VerificationReport.Version(
                number, resultDigest, recomputed, recounted, List.copyOf(problems), notes);
    }
}
