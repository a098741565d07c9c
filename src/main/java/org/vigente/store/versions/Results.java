package org.vigente.store.versions;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Sql;

/** Results, as ordered lists of blocks that versions share. A block is stored once, as arrays that SQL can unnest. */
public final class Results {

    private static final int BLOCKS_AT_ONCE = 64;

    private Results() {}

    /** What a block holds, without its figures. */
    public record Outline(String digest, List<List<String>> labels) {
        public long rows() {
            return labels.stream().mapToLong(List::size).reduce(1, Math::multiplyExact);
        }
    }

    /** The digests of blocks that are not stored, and of those whose rows do not hold what the digest covers. */
    public record Damage(Set<String> missing, Set<String> altered) {}

    public static void store(Result result) {
        store(result.blocks().stream().map(ResultBlock::digest).toList(), result.blocks()::get);
    }

    /**
     * Writes the blocks that are new, in digest order, so that two writers cannot deadlock.
     *
     * @param blockAt gives the block at a position in the list, and is asked only for those that are not stored
     */
    public static void store(List<Digest> blocks, IntFunction<ResultBlock> blockAt) {
        String digest = Result.digestOf(blocks).hex();
        Lock.RESULTS.share();
        Sql.update("update archive.dropped_result set restored = now() where digest = ?", digest);
        SortedMap<String, Integer> positions = new TreeMap<>();
        for (int position = 0; position < blocks.size(); position++) {
            positions.put(blocks.get(position).hex(), position);
        }
        positions.keySet().retainAll(Sql.missing("result_block", positions.keySet()));
        Sql.batch(
                "insert into archive.result_block values (?, ?, ?, ?, ?) on conflict do nothing",
                positions.values(),
                position -> toRow(blockAt.apply(position)));
        Sql.update("insert into archive.result values (?, ?) on conflict do nothing", digest, blocks);
    }

    /** The digests of a result's blocks, in order. */
    public static List<String> blockDigests(String resultDigest) {
        return Sql.query("select blocks from archive.result where digest = ?", row -> Sql.texts(row, 1), resultDigest)
                .stream()
                .filter(blocks -> Result.digestOf(
                                blocks.stream().map(Digest::new).toList())
                        .hex()
                        .equals(resultDigest))
                .findFirst()
                .orElseThrow(() -> DamageException.of("damage.result", resultDigest));
    }

    /** The blocks of one table of a result, in order. Throws a {@link DroppedResults.DroppedException} if dropped. */
    public static List<Outline> outlines(String resultDigest, ResultTable table) {
        DroppedResults.require(resultDigest, table);
        List<String> digests = blockDigests(resultDigest);
        Set<String> missing = Sql.missing("result_block", digests);
        if (!missing.isEmpty() && !DroppedResults.has(resultDigest)) {
            throw DamageException.of("damage.result-blocks", resultDigest, missing.size());
        }
        return Sql.query("""
                select b.digest, b.sizes, b.labels
                from unnest(?::text[]) with ordinality listed(digest, place),
                    lateral (select digest, sizes, labels from archive.result_block
                             where digest = listed.digest collate "C" and table_name = ? offset 0) b
                order by listed.place""", row -> new Outline(row.getString(1), labels(row)), digests, table.label());
    }

    /** The blocks with these digests, in the same order, each checked against its digest. */
    public static List<ResultBlock> load(List<String> digests) {
        Map<String, ResultBlock> found = new HashMap<>();
        Sql.query(
                        "select table_name, sizes, labels, array_send(figures) from archive.result_block"
                                + " where digest = any(?)",
                        Results::fromRow,
                        digests)
                .forEach(block -> found.put(block.digest().hex(), block));
        return digests.stream()
                .map(digest -> Optional.ofNullable(found.get(digest))
                        .orElseThrow(() -> DamageException.of("damage.result-block", digest)))
                .toList();
    }

    /** Hashes these blocks afresh from the columns that the views read. */
    public static Damage damageAmong(List<String> digests) {
        Set<String> missing = new HashSet<>(digests);
        Set<String> altered = new HashSet<>();
        for (int start = 0; start < digests.size(); start += BLOCKS_AT_ONCE) {
            Sql.query(
                            "select table_name, sizes, labels, array_send(figures), digest,"
                                    + " concat(array_dims(sizes), array_dims(labels), array_dims(figures))"
                                    + " from archive.result_block where digest = any(?)",
                            row -> Map.entry(row.getString(5), isSound(row)),
                            digests.subList(start, Math.min(digests.size(), start + BLOCKS_AT_ONCE)))
                    .forEach(found -> {
                        missing.remove(found.getKey());
                        if (!found.getValue()) {
                            altered.add(found.getKey());
                        }
                    });
        }
        return new Damage(missing, altered);
    }

    /** The arrays' bounds count too: the views go by subscripts, and would show an array that was shifted or padded. */
    private static boolean isSound(ResultSet row) throws SQLException {
        try {
            ResultBlock block = fromRow(row);
            String bounds = IntStream.of(
                            block.labels().size(),
                            block.labels().stream().mapToInt(List::size).sum(),
                            block.rows() * block.table().figures().size())
                    .mapToObj(length -> length == 0 ? "" : "[1:" + length + "]")
                    .collect(Collectors.joining());
            return block.digest().hex().equals(row.getString(5))
                    && block.table().label().equals(row.getString(1))
                    && bounds.equals(row.getString(6));
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    private static Object[] toRow(ResultBlock block) {

        return Sql.row(
                block.digest().hex(),
                block.table().label(),
                block.labels().stream().mapToInt(List::size).toArray(),
                block.labels().stream().flatMap(List::stream).toArray(String[]::new),
                new FigureArray(block));
    }

    private static ResultBlock fromRow(ResultSet row) throws SQLException {
        ResultTable table = ResultTable.of(row.getString(1));
        return new ResultBlock(
                table,
                labels(row),
                FigureArray.read(row.getBytes(4), table.figures().size()));
    }

    private static List<List<String>> labels(ResultSet row) throws SQLException {
        List<String> all = Sql.texts(row, 3);
        List<List<String>> labels = new ArrayList<>();
        int start = 0;
        for (int size : (Integer[]) row.getArray(2).getArray()) {
            labels.add(all.subList(start, start + size));
            start += size;
        }
        return labels;
    }
}
