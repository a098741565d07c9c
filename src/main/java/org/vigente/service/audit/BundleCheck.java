package org.vigente.service.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.service.runs.Engines;
import org.vigente.service.runs.Recomputation;
import org.vigente.store.database.DamageException;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.VersionEntry;

/** Verifies a bundle, with no server: the signature, the entry's place under it, each part, and then the result. */
public final class BundleCheck {
    private BundleCheck() {}

    /** Throws an {@link IllegalArgumentException} if the bundle is too damaged to say which version it holds. */
    public static VerificationReport run(Bundle bundle, VerifierKey key) {
        VersionEntry logged = VersionEntry.of(LogEntry.decode(bundle.entry()));
        VersionFindings found = checkParts(bundle, logged, key);
        if (bundle.results().isEmpty()) {
            found.notes.add(Message.of("verify.no-tables"));
        }
        if (found.problems.isEmpty()) {
            Optional<StudyDefinition> definition =
                    found.read(Message.of("verify.study"), () -> StudyDefinition.decode(bundle.definition()));
            Optional<Snapshot> snapshot = found.read(Message.of("verify.snapshot"), () -> snapshot(bundle));
            if (definition.isPresent() && snapshot.isPresent()) {
                found.require(
                        definition.get().digest().hex().equals(logged.editionDigest()),
                        Message.of("verify.study-digest"));
                found.recompute(
                        new Recomputation(new Engines()),
                        new Recomputation.Claim(
                                logged.engineVersion(), bundle.definition(), snapshot.get(), logged.resultDigest()),
                        bundle.warnings());
            }
        }
        return VerificationReport.of(
                logged.study(),
                List.of(found.of(logged.number())),
                List.of(),
                List.of(),
                bundle.checkpoint(),
                key.toString());
    }

    /** What is wrong with the bundle, short of recomputing it. */
    public static List<Message> problems(Bundle bundle, VerifierKey key) {
        return List.copyOf(checkParts(bundle, VersionEntry.of(LogEntry.decode(bundle.entry())), key).problems);
    }

    static Snapshot snapshot(Bundle bundle) {
        Map<Digest, byte[]> blocks = new HashMap<>();
        bundle.counts().forEach(block -> blocks.put(Digest.of(block), block));
        return Snapshot.decode(
                bundle.snapshot(),
                digest -> Block.decode(Optional.ofNullable(blocks.get(digest))
                        .orElseThrow(() -> DamageException.of("damage.bundled-counts", digest))));
    }

    private static VersionFindings checkParts(Bundle bundle, VersionEntry logged, VerifierKey key) {
        var found = new VersionFindings();
        found.resultDigest = logged.resultDigest();
        Optional<Checkpoint> signed = Checkpoint.open(bundle.checkpoint(), key);
        found.require(signed.isPresent(), Message.of("verify.other-key", key));
        signed.ifPresent(checkpoint -> found.require(
                MerkleTree.includes(
                        checkpoint.root(),
                        checkpoint.size(),
                        bundle.position(),
                        MerkleTree.leaf(bundle.entry()),
                        bundle.inclusion()),
                Message.of("verify.not-included")));
        found.require(
                EditionRow.seal(logged.editionDigest(), bundle.editionCreated(), Digest.of(bundle.definition()))
                        .equals(logged.editionRow()),
                Message.of("verify.other-study"));
        found.require(
                Digest.of(bundle.snapshot()).hex().equals(logged.snapshotDigest()),
                Message.of("verify.other-snapshot"));
        found.require(
                VersionEntry.digestOf(bundle.warnings()).equals(logged.warnings()),
                Message.of("verify.other-warnings"));
        found.require(
                bundle.results().isEmpty()
                        || Result.digestOf(bundle.results()).hex().equals(logged.resultDigest()),
                Message.of("verify.other-result"));
        return found;
    }
}
