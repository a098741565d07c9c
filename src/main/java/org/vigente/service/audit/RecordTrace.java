package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordKey;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.VersionRow;

/**
 * What became of one record in a study. It holds neither the record's id nor what the record says.
 *
 * @param firstVersion the first whose snapshot counted it; null if none has
 */
public record RecordTrace(
        String source, String kind, @Nullable Integer firstVersion, List<TracedMessage> messages) {
    /**
     * One of the record's messages.
     *
     * @param effect added, amended, retracted, corrected or none
     * @param version the first that had taken it in
     */
    public record TracedMessage(
            String received,
            String outcome,
            String effect,
            int partition,
            long offset,
            @Nullable Integer version) {}

    /** Looks for the id under each source. It reads one partition of the ledger for each. */
    public static List<RecordTrace> find(
            String study, List<SourceKey> sources, String record, RecordKey key, KafkaSettings kafka) {
        List<RecordTrace> traces = new ArrayList<>();
        Map<Integer, List<SourceKey>> read = new HashMap<>();
        try (var consumer = LedgerTally.reader(kafka)) {
            // Partitions that were added to the ledger hold nothing: intake keeps to those that it began with.
            int inUse = consumer.partitionsFor(Topics.INTAKE_REPARTITION).size();
            int partitions =
                    inUse > 0 ? inUse : consumer.partitionsFor(Topics.LEDGER).size();
            for (SourceKey source : sources) {
                byte[] hash = key.hash(source.source(), source.kind(), record);

                var partition = new TopicPartition(Topics.LEDGER, Topics.partitionOf(hash, partitions));
                SortedMap<Long, LedgerEntry> entries = new TreeMap<>();
                TopicScan.read(consumer, partition, 0, TopicScan.end(consumer, partition), found -> {
                    if (Arrays.equals(found.key(), hash)) {
                        entries.put(found.offset(), LedgerEntry.fromBytes(found.value()));
                    }
                });
                if (!entries.isEmpty()) {
                    traces.add(Transactions.read(() -> of(study, source, partition.partition(), entries, read)));
                }
            }
        }
        return traces;
    }

    private static RecordTrace of(
            String study,
            SourceKey source,
            int partition,
            SortedMap<Long, LedgerEntry> entries,
            Map<Integer, List<SourceKey>> sourcesByEdition) {
        List<TracedMessage> messages = new ArrayList<>();
        SortedMap<Integer, Boolean> stands = new TreeMap<>();
        entries.forEach((offset, entry) -> {
            Integer version = VersionRow.firstPast(study, partition, offset).stream()
                    .filter(row -> sourcesByEdition
                            .computeIfAbsent(
                                    row.edition, edition -> Recount.sourcesOf(EditionRow.definitionOf(study, edition)))
                            .contains(source))
                    .map(row -> row.number)
                    .findFirst()
                    .orElse(null);
            if (version != null && (entry.added() != null || entry.removed() != null)) {
                stands.put(
                        version,
                        (entry.corrects() == null || entry.said() == null)
                                ? entry.added() != null
                                : !entry.said().retracted());
            }
            messages.add(new TracedMessage(
                    entry.input().appended().toString(),
                    entry.outcome().label(),
                    effectOf(entry),
                    partition,
                    offset,
                    version));
        });
        stands.values().removeIf(standing -> !standing);
        return new RecordTrace(
                source.source(), source.kind().label(), stands.isEmpty() ? null : stands.firstKey(), messages);
    }

    private static String effectOf(LedgerEntry entry) {
        if (entry.corrects() != null) {
            return "corrected";
        }
        if (entry.added() == null) {
            return entry.removed() == null ? "none" : "retracted";
        }
        return entry.removed() == null ? "added" : "amended";
    }
}
