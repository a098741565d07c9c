package org.vigente.store.database;

import io.quarkus.hibernate.orm.panache.Panache;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PGBinaryObject;

/** Plain statements in the current transaction, for bulk rows and for what entities cannot say. */
public final class Sql {
    private static final int MOST_HELD_BYTES = 4 << 20;

    private Sql() {}

    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    public static <T> List<T> query(String sql, RowReader<T> reader, Object... arguments) {
        return Panache.getSession().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, arguments);
                List<T> rows = new ArrayList<>();
                try (ResultSet found = statement.executeQuery()) {
                    while (found.next()) {
                        rows.add(reader.read(found));
                    }
                }
                return rows;
            }
        });
    }

    public static int update(String sql, Object... arguments) {
        return Panache.getSession().doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, arguments);
                return statement.executeUpdate();
            }
        });
    }

    /** Runs the statement once for each item, sending many at a time. */
    public static <T> void batch(String sql, Collection<T> items, Function<T, Object[]> arguments) {
        if (items.isEmpty()) {
            return;
        }
        Panache.getSession().doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                int held = 0;
                long bytes = 0;
                for (T item : items) {
                    Object[] row = arguments.apply(item);
                    bind(statement, row);
                    statement.addBatch();
                    for (Object value : row) {
                        bytes += value instanceof PGBinaryObject large ? large.lengthInBytes() : 0;
                    }
                    // The driver holds a copy of each row until it is sent, and a large study's run to megabytes.
                    if (++held % 128 == 0 || bytes > MOST_HELD_BYTES) {
                        statement.executeBatch();
                        bytes = 0;
                    }
                }
                statement.executeBatch();
            }
        });
    }

    public static Object[] row(Object... values) {
        return values;
    }

    /** Those of the digests that a content-addressed table lacks. */
    public static Set<String> missing(String table, Collection<String> digests) {
        return new HashSet<>(query(
                "select wanted from unnest(?::text[]) wanted left join lateral (select digest from archive." + table
                        + " where digest = wanted collate \"C\" offset 0) found on true where found.digest is null",
                row -> row.getString(1),
                digests));
    }

    public static List<String> texts(ResultSet row, int column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }

    public static List<Long> longs(ResultSet row, int column) throws SQLException {
        return List.of((Long[]) row.getArray(column).getArray());
    }

    public static @Nullable Instant instant(ResultSet row, int column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    public static long[] toArray(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }

    /** A collection is bound as an array of its items' texts. */
    private static void bind(PreparedStatement statement, Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            Object value = arguments[i];
            if (value instanceof Instant time) {
                value = time.atOffset(ZoneOffset.UTC);
            } else if (value instanceof Collection<?> items) {
                value = items.stream().map(Object::toString).toArray(String[]::new);
            }
            statement.setObject(i + 1, value);
        }
    }

    /** A time as PostgreSQL keeps it. */
    public static long micros(Instant time) {
        return Math.addExact(Math.multiplyExact(time.getEpochSecond(), 1_000_000), time.getNano() / 1000);
    }
}
