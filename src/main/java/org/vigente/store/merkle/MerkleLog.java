package org.vigente.store.merkle;

import jakarta.enterprise.inject.spi.CDI;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vigente.engine.core.Digest;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Lock;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Sql;
import org.vigente.store.database.Transactions;

/** The Merkle log of versions and releases. It only grows. */
public final class MerkleLog {
    private static final int HASH_BYTES = 32;
    private static final int PAGE = 1000;
    private static final String SELECT =
            "select position, kind, study, number, entry, subtrees from archive.log_entry ";

    private MerkleLog() {}

    /** Fired in the process that appended, once its transaction has committed. */
    public record Grown() {}

    /** A row as stored. Nothing in it has been checked. */
    public record LogRow(long position, String kind, String study, int number, byte[] entry, List<Digest> subtrees) {
        public Digest leaf() {
            return MerkleTree.leaf(entry);
        }
    }

    /**
     * Adds an entry in the caller's transaction, and gives its position. Other writers wait until that transaction
     * ends, so take every other lock first.
     */
    public static long append(String kind, String study, int number, byte[] content) {
        RestartGuard.requireOpen();
        Lock.LOG.acquire();
        long position = size();
        var entry = new LogEntry(kind, study, number, content);
        List<Digest> completed = tree().completedBy(position, entry.leaf());
        ByteBuffer hashes = ByteBuffer.allocate(HASH_BYTES * completed.size());
        completed.forEach(hash -> hashes.put(hash.bytes()));
        Sql.update(
                "insert into archive.log_entry values (?, ?, ?, ?, ?, ?)",
                position,
                kind,
                study,
                number,
                entry.encode(),
                hashes.array());
        Transactions.afterCommit(() -> CDI.current().getBeanManager().getEvent().fire(new Grown()));
        return position;
    }

    public static long size() {
        return Sql.query("select coalesce(max(position) + 1, 0) from archive.log_entry", row -> row.getLong(1))
                .get(0);
    }

    /** The tree over the stored hashes. It reads them in the transaction in which it is used. */
    public static MerkleTree tree() {
        return new MerkleTree((last, level) -> Sql.query(SELECT + "where position = ?", MerkleLog::read, last).stream()
                .flatMap(row -> row.subtrees().stream().skip(level))
                .findFirst()
                .orElseThrow(() -> DamageException.of("damage.entry", last)));
    }

    /** At most {@code limit} rows from a position on, in order. */
    public static List<LogRow> from(long position, int limit) {
        return Sql.query(SELECT + "where position >= ? order by position limit ?", MerkleLog::read, position, limit);
    }

    /** Visits every row from a position on, in order, holding few at a time. */
    public static void forEach(long position, Consumer<LogRow> visitor) {
        List<LogRow> page = from(position, PAGE);
        page.forEach(visitor);
        while (page.size() == PAGE) {
            page = from(page.get(PAGE - 1).position() + 1, PAGE);
            page.forEach(visitor);
        }
    }

    /** The last entry of a kind for a version. */
    public static Optional<LogRow> find(String kind, String study, int number) {
        return Sql.query(
                        SELECT + "where study = ? and kind = ? and number = ? order by position desc limit 1",
                        MerkleLog::read,
                        study,
                        kind,
                        number)
                .stream()
                .findFirst();
    }

    private static LogRow read(ResultSet row) throws SQLException {
        byte[] hashes = row.getBytes(6);
        List<Digest> subtrees = new ArrayList<>();
        for (int start = 0; start < hashes.length; start += HASH_BYTES) {
            subtrees.add(Digest.fromBytes(Arrays.copyOfRange(hashes, start, start + HASH_BYTES)));
        }
        return new LogRow(row.getLong(1), row.getString(2), row.getString(3), row.getInt(4), row.getBytes(5), subtrees);
    }
}
