package org.vigente.store.counts;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.observation.Block;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Sql;

/** The blocks of imports and snapshots, addressed by content and never changed. */
public final class CountBlocks {
    private CountBlocks() {}

    /** Writes those that are new, in digest order, so that two writers cannot deadlock. */
    public static void store(Collection<Block> blocks) {
        SortedMap<String, Block> byDigest = new TreeMap<>();
        blocks.forEach(block -> byDigest.put(block.digest().hex(), block));
        byDigest.keySet().retainAll(Sql.missing("count_block", byDigest.keySet()));
        Sql.batch(
                "insert into archive.count_block values (?, ?) on conflict do nothing",
                byDigest.values(),
                block -> Sql.row(block.digest().hex(), block.encode()));
    }

    /** The blocks with these digests, in the same order. */
    public static List<Block> load(List<String> digests) {
        Map<String, Block> found = new HashMap<>();
        Sql.query(
                        "select content from archive.count_block where digest = any(?)",
                        row -> Block.decode(row.getBytes(1)),
                        digests)
                .forEach(block -> found.put(block.digest().hex(), block));
        return digests.stream()
                .map(digest -> Optional.ofNullable(found.get(digest))
                        .orElseThrow(() -> DamageException.of("damage.counts", digest)))
                .toList();
    }
}
