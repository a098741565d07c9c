package org.vigente.store.counts;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Rejection;
import org.vigente.store.database.Sql;

/** The messages that intake refused: where each stood and why, and nothing of what it said. */
public final class Rejections {
    private Rejections() {}

    /** One refusal. The kind is null for a message of no known type. */
    public record RejectedEvent(
            long id,
            String source,
            @Nullable String kind,
            String field,
            String reason,
            Message message,
            String topic,
            int partition,
            long offset,
            Instant received) {}

    public static void add(List<LedgerEntry> entries) {
        Sql.batch(
                "insert into archive.rejection (source, kind, field, reason, message, topic, input_partition,"
                        + " input_offset, received, wording) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                entries,
                entry -> {
                    Rejection why = Objects.requireNonNull(entry.rejection());
                    InputPosition input = entry.input();
                    return Sql.row(
                            entry.source(),
                            Kind.labelOf(entry.kind()),
                            why.field(),
                            why.reason(),
                            why.message(),
                            input.topic(),
                            input.partition(),
                            input.offset(),
                            input.appended(),
                            why.writeWording(new Encoder()).toBytes());
                });
    }

    /** The last {@code limit} refusals before an id, oldest first, of one source or of all. */
    public static List<RejectedEvent> before(long id, int limit, @Nullable String source) {
        return Sql.query(
                """
                select * from (
                    select id, source, nullif(kind, ''), field, reason, message, topic, input_partition, input_offset, received,
                    wording
                  from archive.rejection where id < ? and (? or source = ?) order by id desc limit ?) page
                order by id""",
                row -> new RejectedEvent(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        wording(row.getString(6), row.getBytes(11)),
                        row.getString(7),
                        row.getInt(8),
                        row.getLong(9),
                        Objects.requireNonNull(Sql.instant(row, 10))),
                id,
                source == null,
                Objects.requireNonNullElse(source, ""),
                limit);
    }

    /** Release 0.1.0 kept the English text alone. */
    private static Message wording(String english, byte[] stored) {
        return stored.length == 0 ? Message.verbatim(english) : Message.decode(new Decoder(stored));
    }
}
