package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.publication.Release;
import org.vigente.service.audit.log.Witness;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.store.releases.ReleaseEntries;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionEntry;

/** Hashes the whole log afresh from its entries, and compares it with the checkpoints kept outside the database. */
final class LogCheck {
    /** The leaf hash of each of the study's versions that the log holds. */
    final SortedMap<Integer, Digest> versions = new TreeMap<>();

    /** The versions that it records as lost in a restore. */
    final SortedSet<Integer> lost = new TreeSet<>();

    final List<Message> problems = new ArrayList<>();

    private final String study;
    private final List<Witness> witnesses;
    private final IntFunction<VersionFindings> findings;

    /** The last complete subtree of each height, which is all that the next root needs. */
    private final Digest[] frontier = new Digest[Long.SIZE];

    private final MerkleTree tree = new MerkleTree((last, level) -> frontier[level]);

    /** The version of each logged release or withdrawal of the study, by its leaf hash. */
    private final Map<Digest, Integer> releases = new HashMap<>();

    private long size;
    private long expected;
    private boolean damaged;

    /** Reads the log in the current transaction, which began after the checkpoints were signed. */
    LogCheck(String study, List<Witness> witnesses, IntFunction<VersionFindings> findings) {
        this.study = study;
        this.witnesses = witnesses;
        this.findings = findings;
        MerkleLog.forEach(Long.MIN_VALUE, this::take);
        witnesses.forEach(this::compareEnd);
        compareReleases();
    }

    private void take(MerkleLog.LogRow row) {
        if (row.position() != expected) {
            problems.add(Message.of("verify.gap", expected - 1, row.position()));
            damaged = true;
        }
        expected = row.position() + 1;
        List<Digest> completed = tree.completedBy(size++, row.leaf());
        for (int level = 0; level < completed.size(); level++) {
            frontier[level] = completed.get(level);
        }
        // After the first damage every larger subtree differs, though its row may be sound.
        boolean hashed = damaged ? row.subtrees().indexOf(row.leaf()) == 0 : completed.equals(row.subtrees());
        if (!hashed || !isLabelledTruly(row)) {
            damaged = true;
            if (row.study().equals(study)) {
                findings.apply(row.number()).problems.add(Message.of("verify.entry-altered", row.position()));
            } else {
                problems.add(Message.of("verify.other-entry-altered", row.position(), row.number(), row.study()));
            }
        }
        if (row.study().equals(study) && row.kind().equals(VersionEntry.KIND)) {
            versions.put(row.number(), row.leaf());
        } else if (row.study().equals(study) && row.kind().equals(Releases.KIND)) {
            releases.put(row.leaf(), row.number());
        } else if (row.study().equals(study) && row.kind().equals(LostVersion.KIND)) {
            lost.add(row.number());
        }
        for (Witness witness : witnesses) {
            if (witness.checkpoint().size() == size
                    && !witness.checkpoint().root().equals(tree.root(size))) {
                problems.add(Message.of("verify.not-as-signed", size));
            }
        }
    }

    private void compareReleases() {
        for (Release stored : Releases.of(study)) {
            Digest leaf = new LogEntry(Releases.KIND, study, stored.version(), ReleaseEntries.content(stored)).leaf();
            if (releases.remove(leaf) == null) {
                findings.apply(stored.version()).problems.add(Message.of("verify.action-altered", stored.action()));
            }
        }
        releases.values().removeAll(lost);
        for (int version : releases.values()) {
            findings.apply(version).problems.add(Message.of("verify.action-missing"));
        }
    }

    private void compareEnd(Witness witness) {
        if (witness.checkpoint().size() > size) {
            problems.add(
                    Message.of("verify.log-short", size, witness.checkpoint().size()));
        }
        Witness.Head head = witness.heads().get(study);
        if (head != null) {
            for (int number = versions.isEmpty() ? 1 : versions.lastKey() + 1; number <= head.version(); number++) {
                findings.apply(number).problems.add(Message.of("verify.entry-cut"));
            }
            Digest leaf = versions.get(head.version());
            if (leaf != null && !leaf.hex().equals(head.leaf())) {
                findings.apply(head.version()).problems.add(Message.of("verify.other-entry"));
            }
        }
    }

    private static boolean isLabelledTruly(MerkleLog.LogRow row) {
        try {
            LogEntry entry = LogEntry.decode(row.entry());
            return entry.kind().equals(row.kind())
                    && entry.study().equals(row.study())
                    && entry.number() == row.number();
        } catch (IllegalArgumentException undecodable) {
            return false;
        }
    }
}
