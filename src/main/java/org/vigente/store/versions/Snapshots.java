package org.vigente.store.versions;

import java.util.List;
import java.util.function.Function;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Snapshot;
import org.vigente.store.counts.CountBlocks;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Sql;

/** The snapshots that versions were computed from. */
public final class Snapshots {
    private Snapshots() {}

    public static void store(Snapshot snapshot) {
        CountBlocks.store(snapshot.sources().stream()
                .flatMap(counts -> counts.blocks().stream())
                .toList());
        byte[] content = snapshot.encode();
        Sql.update(
                "insert into archive.snapshot values (?, ?) on conflict do nothing",
                Digest.of(content).hex(),
                content);
    }

    public static Snapshot load(String digest) {
        return load(digest, block -> CountBlocks.load(List.of(block.hex())).get(0));
    }

    public static Snapshot load(String digest, Function<Digest, Block> blocks) {
        byte[] content =
                Sql.query("select content from archive.snapshot where digest = ?", row -> row.getBytes(1), digest)
                        .stream()
                        .filter(bytes -> Digest.of(bytes).hex().equals(digest))
                        .findFirst()
                        .orElseThrow(() -> DamageException.of("damage.snapshot", digest));
        return Snapshot.decode(content, blocks);
    }
}
