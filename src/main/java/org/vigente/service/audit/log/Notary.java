package org.vigente.service.audit.log;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.workers.Causes;
import org.vigente.service.workers.Roles;
import org.vigente.service.workers.Workers;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.store.versions.VersionEntry;

/**
 * Signs the log as it grows, in the api role. It signs only what is committed, and only a tree that continues every
 * checkpoint it knows: its own last one, kept in a file, and those published on Kafka.
 */
@Singleton
public final class Notary {

    private static final Logger LOG = Logger.getLogger(Notary.class);

    /** After the installation is checked, and before any role starts. */
    private static final int EARLY = 200;

    private final VigenteConfig config;

    /** In order of size. Signing a tree that continues them all leaves one. */
    private final List<Witness> known = new ArrayList<>();

    private @Nullable SigningKey key;
    private @Nullable Message trouble;
    private boolean signedByAnother;

    /** The checkpoints that the log must agree with, and why the log is not being signed, if it is not. */
    public record NotaryState(
            List<Witness> witnesses, @Nullable Message trouble) {
        public Optional<Witness> latest() {
            return witnesses.stream().reduce((smaller, larger) -> larger);
        }
    }

    Notary(VigenteConfig config) {
        this.config = config;
    }

    synchronized void start(
            @Observes @Priority(EARLY) StartupEvent unused, Roles roles, KafkaSettings kafka, Workers workers) {
        if (!roles.has(Roles.ProcessRole.API)) {
            return;
        }
        key = new SigningKey(config.signingKey().orElse(""));

        List<JsonNode> earlier = new ArrayList<>(CheckpointTopic.tail(kafka));
        kept().ifPresent(earlier::add);
        earlier.forEach(this::hear);
        signedByAnother = known.isEmpty() && !earlier.isEmpty();
        if (sign().trouble() == null) {
            // A reviser has no key, yet must tell this log's checkpoints from others after a restore.
            Transactions.run(() -> InstallationIdentity.claim(
                    InstallationIdentity.LOG_KEY, verifier().toString()));
        }
        workers.start("notary", () -> new CheckpointTopic(kafka, this));
    }

    void signOnCommit(@Observes MerkleLog.Grown unused) {
        sign();
    }

    public synchronized VerifierKey verifier() {
        return Objects.requireNonNull(key, "Only the api role holds the signing key")
                .verifier();
    }

    /** Signs all that is committed, if it may. Call it outside any transaction. */
    public synchronized NotaryState sign() {
        if (key == null) {
            return new NotaryState(List.of(), null);
        }
        Message before = trouble;
        trouble = null;
        try {
            signWith(key);
        } catch (IOException | RuntimeException failure) {
            trouble = Causes.worded(failure);
            if (!Objects.equals(trouble, before)) {
                LOG.errorf(
                        "The log is not being signed: %s. Run 'vigente verify' on each study.",
                        Language.ENGLISH.word(trouble));
            }
        }
        return new NotaryState(List.copyOf(known), trouble);
    }

    /** Takes note of a checkpoint that was kept or published, and gives its size if it is this log's. */
    synchronized long hear(JsonNode message) {
        Optional<Witness> heard = Witness.of(message, verifier());
        heard.filter(witness -> !known.contains(witness)).ifPresent(known::add);
        known.sort(Comparator.comparingLong(witness -> witness.checkpoint().size()));
        return heard.map(witness -> witness.checkpoint().size()).orElse(-1L);
    }

    private void signWith(SigningKey signer) throws IOException {
        if (signedByAnother) {
            throw DamageException.of("damage.other-key");
        }
        Witness next = Transactions.read(() -> next(signer));
        if (!known.equals(List.of(next))) {
            next.write(file());
            known.clear();
            known.add(next);
        }
    }

    private Witness next(SigningKey signer) {
        long size = MerkleLog.size();
        MerkleTree tree = MerkleLog.tree();
        Digest root = tree.root(size);
        for (Witness witness : known) {
            Checkpoint older = witness.checkpoint();
            if (older.size() > size
                    || !MerkleTree.continues(
                            older.root(), older.size(), root, size, tree.consistency(older.size(), size))) {
                throw DamageException.of("damage.log-short", older.size());
            }
        }
        Optional<Witness> last = new NotaryState(known, null).latest();
        long signed = last.map(witness -> witness.checkpoint().size()).orElse(0L);
        if (last.isPresent() && signed == size) {
            return last.get();
        }
        SortedMap<String, Witness.Head> heads = new TreeMap<>();
        last.ifPresent(witness -> heads.putAll(witness.heads()));
        MerkleLog.forEach(signed, row -> {
            if (row.kind().equals(VersionEntry.KIND)) {
                heads.put(row.study(), new Witness.Head(row.number(), row.leaf().hex()));
            }
        });
        return new Witness(signer.sign(size, root), heads);
    }

    private Optional<JsonNode> kept() {
        try {
            return Files.exists(file()) ? Optional.of(Json.MAPPER.readTree(file().toFile())) : Optional.empty();
        } catch (IOException e) {
            throw DamageException.of("damage.checkpoint-file", file());
        }
    }

    private Path file() {
        return config.logDirectory().orElseThrow().resolve("checkpoint.json");
    }
}
