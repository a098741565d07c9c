package org.vigente.service.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.store.counts.CountBlocks;
import org.vigente.store.database.DamageException;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;

/**
 * Reads a study's inputs from the database for one verification, each checked against its digest. What one version
 * shares with the next is read once.
 */
final class StoredInputs {
    private final String study;
    private final Map<Long, Import> imports = new HashMap<>();
    private Map<Digest, Block> blocks = Map.of();
    private @Nullable StudyDefinition definition;
    private int edition;

    StoredInputs(String study) {
        this.study = study;
    }

    StudyDefinition edition(int number) {
        if (definition == null || edition != number) {
            EditionRow row = EditionRow.numbered(study, number).orElseThrow(() -> DamageException.of("damage.missing"));
            StudyDefinition read = StudyDefinition.decode(row.definition);
            if (!read.digest().hex().equals(row.digest)) {
                throw DamageException.of("damage.altered");
            }
            definition = read;
            edition = number;
        }
        return definition;
    }

    Snapshot snapshot(String digest) {
        Map<Digest, Block> used = new HashMap<>();
        Snapshot snapshot = Snapshots.load(
                digest,
                wanted -> used.computeIfAbsent(wanted, unread -> {
                    Block known = blocks.get(wanted);
                    return known != null
                            ? known
                            : CountBlocks.load(List.of(wanted.hex())).get(0);
                }));
        blocks = used;
        return snapshot;
    }

    Import table(ImportRow row) {
        return imports.computeIfAbsent(row.id, id -> {
            Import table = row.load();
            if (!table.digest().hex().equals(row.digest)) {
                throw DamageException.of("damage.altered");
            }
            return table;
        });
    }
}
