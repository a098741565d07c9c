package org.vigente.service.runs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.port.EngineSession;
import org.vigente.engine.port.NoResultException;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/**
 * Runs versions again, each with the engine that made it, and compares. An engine starts from nothing, and from one
 * version to the next reuses only what it has computed itself.
 */
public final class Recomputation {
    private final Engines engines;
    private String engine = "";
    private @Nullable EngineSession session;

    public Recomputation(Engines engines) {
        this.engines = engines;
    }

    /**
     * That an engine gives a result for some inputs.
     *
     * @param edition in its stored form
     */
    public record Claim(String engine, byte[] edition, Snapshot snapshot, String resultDigest) {
        /** What a stored version claims, read in the current transaction. */
        public static Claim of(VersionRow version) {
            return new Claim(
                    version.engineVersion,
                    EditionRow.numbered(version.study, version.edition).orElseThrow().definition,
                    Snapshots.load(version.snapshotDigest),
                    version.resultDigest);
        }
    }

    /** Throws a {@link NotReproducedException} unless the claim holds. */
    public EngineRun run(Claim claim) {
        if (session == null || !engine.equals(claim.engine())) {
            forget();
            session = engines.open(claim.engine());
            engine = claim.engine();
        }
        EngineRun run;
        try {
            run = session.revise(claim.edition(), claim.snapshot());
        } catch (NoResultException refusal) {
            throw new NotReproducedException(Message.of("runs.no-result", String.valueOf(refusal.getMessage())));
        } catch (RuntimeException failure) {
            // Altered inputs can break an engine in any way.
            forget();
            throw new NotReproducedException(Message.of("runs.cannot-compute", failure));
        }
        if (!run.digest().hex().equals(claim.resultDigest())) {
            throw new NotReproducedException(Message.of("runs.another-result", run.digest()));
        }
        return run;
    }

    /** The intervals of the last run. */
    public EngineRun intervals() {
        return Objects.requireNonNull(session).intervals();
    }

    /** The same, which must have this digest. */
    public EngineRun intervals(String digest) {
        EngineRun run = intervals();
        if (!run.digest().hex().equals(digest)) {
            throw new NotReproducedException(Message.of("runs.other-intervals"));
        }
        return run;
    }

    /** Frees the memory of the last run. */
    public void forget() {
        session = null;
    }
}
