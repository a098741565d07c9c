package org.vigente.service.audit;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordBalance;
import org.vigente.messaging.RecordBalance.Harm;
import org.vigente.messaging.RecordPiles;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;

/**
 * Replays each record's entries in the ledger, one pile of records at a time, to find those that were lost or doubled.
 *
 * @param problems the records that are wrong now, by source
 * @param notes those that were wrong for a time
 */
record RecordHistories(List<Message> problems, List<Message> notes) {
    /** No harm stands for records that have been put right. */
    private record HarmedSource(String source, @Nullable Harm harm) {}

    /** How many records, and when the first and the last of the messages that harmed them were received. */
    private record HarmedSpan(long records, Instant first, Instant last) {
        HarmedSpan plus(HarmedSpan other) {
            return new HarmedSpan(
                    records + other.records,
                    first.isBefore(other.first) ? first : other.first,
                    last.isAfter(other.last) ? last : other.last);
        }
    }

    private static final class OneRecord {
        final RecordBalance balance = new RecordBalance();
        String source = "";

        @Nullable
        Instant harmedAt;

        void add(LedgerEntry entry) {
            source = entry.source();
            balance.add(entry);
            if (harmedAt == null && (balance.harm() != null || entry.corrects() != null)) {
                harmedAt = entry.input().appended().truncatedTo(ChronoUnit.SECONDS);
            }
        }
    }

    /** Of the sources whose names pass the test, up to these offsets. */
    static RecordHistories of(KafkaSettings kafka, long[] offsets, Predicate<String> wanted) {
        try (var consumer = LedgerTally.reader(kafka);
                var piles = new RecordPiles(
                        Path.of(System.getProperty("java.io.tmpdir")),
                        LongStream.of(offsets).sum())) {
            for (int number = 0; number < offsets.length; number++) {
                var partition = new TopicPartition(Topics.LEDGER, number);
                // A ledger that is shorter than the counts is the recount's finding.
                LedgerTally.read(
                        consumer,
                        partition,
                        0,
                        Math.min(offsets[number], TopicScan.end(consumer, partition)),
                        message -> {
                            LedgerEntry entry = LedgerEntry.fromBytes(message.value());
                            if (entry.rejection() == null && wanted.test(entry.source())) {
                                piles.add(0, entry.record(), message.value());
                            }
                        });
            }
            return of(piles);
        }
    }

    static RecordHistories of(RecordPiles entries) {
        SortedMap<HarmedSource, HarmedSpan> found = new TreeMap<>(
                Comparator.comparing(HarmedSource::source).thenComparing(finding -> String.valueOf(finding.harm())));
        for (int pile = 0; pile < entries.count(); pile++) {
            Map<ByteBuffer, OneRecord> records = new HashMap<>();
            entries.read(
                    pile,
                    (tag, key, value) -> records.computeIfAbsent(key, unused -> new OneRecord())
                            .add(LedgerEntry.fromBytes(value)));
            for (OneRecord record : records.values()) {
                if (record.harmedAt != null) {
                    found.merge(
                            new HarmedSource(record.source, record.balance.harm()),
                            new HarmedSpan(1, record.harmedAt, record.harmedAt),
                            HarmedSpan::plus);
                }
            }
        }
        List<Message> problems = new ArrayList<>();
        List<Message> notes = new ArrayList<>();
        found.forEach((finding, extent) -> (finding.harm() == null ? notes : problems)
                .add(Message.of(
                        "ledger.records",
                        finding.source(),
                        describe(finding.harm(), extent.records()),
                        extent.first(),
                        extent.last())));
        if (!problems.isEmpty()) {
            problems.add(Message.of("ledger.repair"));
        }
        if (!notes.isEmpty()) {
            notes.add(Message.of("ledger.versions-keep"));
        }
        return new RecordHistories(problems, notes);
    }

    private static Message describe(@Nullable Harm harm, long records) {
        if (harm == null) {
            return Message.counted("ledger.put-right", records);
        }
        return switch (harm) {
            case NEVER_COUNTED -> Message.counted("ledger.never-counted", records);
            case COUNTED_TWICE -> Message.counted("ledger.counted-twice", records);
            case WRONGLY_AMENDED -> Message.counted("ledger.wrongly-amended", records);
        };
    }
}
