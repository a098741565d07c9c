package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.imports.SourceReader;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.SourceTotals;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** Checks and rebuilds the counts of events as they now stand, from which the next version will be made. */
public final class LiveCounts {

    private LiveCounts() {}

    /**
     * What a rebuild did.
     *
     * @param entries how many of the ledger's it counted
     * @param repaired the counts that it found to differ
     */
    public record Rebuilt(long entries, List<Repair> repaired) {}

    /** The periods of a source whose counts were put right. */
    public record Repair(String source, String kind, List<String> periods) {}

    /**
     * Counts the ledger again, and puts the result in place in one transaction, so that no version sees part of it. The
     * counters wait only while it catches up with what they counted meanwhile.
     */
    public static Rebuilt rebuild(KafkaSettings kafka) {
        try (var ledger = new LedgerTally(kafka, source -> true)) {
            // The first pass is long, and the second reads what came during it.
            for (int pass = 0; pass < 2; pass++) {
                ledger.advanceTo(boxed(Transactions.call(LedgerOffsets::all)));
            }
            return Transactions.callBrief(() -> {
                ledger.advanceTo(boxed(LedgerOffsets.lock()));
                Declarations.reset(ledger.declarations());
                SourceTotals.reset(ledger.totals());
                Set<SourceKey> sources = new HashSet<>(SourceKey.all());
                sources.addAll(ledger.sources());
                List<Repair> repaired = new ArrayList<>();
                for (SourceKey key : sources) {
                    SortedSet<Period> wrong = differences(key, ledger);
                    if (!wrong.isEmpty()) {
                        EventCounts.reset(key, List.copyOf(ledger.blocks(key).values()));
                        repaired.add(new Repair(key.source(), key.kind().label(), labels(wrong)));
                    }
                }
                repaired.sort(Comparator.comparing(Repair::source).thenComparing(Repair::kind));
                return new Rebuilt(ledger.entries(), repaired);
            });
        }
    }

    /**
     * Checks each block against its digest and, if the study has nothing new to take in, all against its latest
     * snapshot. Gives whether it could do the second.
     */
    static boolean check(String study, StatusRepository statuses, StoredInputs stored, VersionFindings found) {
        List<SourceCounts> sources = new ArrayList<>();
        boolean sound = true;
        for (SourceKey key : StudyRow.sourcesOf(study)) {
            List<Period> altered = EventCounts.altered(key);
            found.require(altered.isEmpty(), Message.of("verify.live-altered", describe(key, altered)));
            Optional<SourceCounts> counts = altered.isEmpty()
                    ? found.read(Message.of("verify.now-held", key.source()), () -> counts(study, key, stored))
                    : Optional.empty();
            counts.ifPresent(sources::add);
            sound &= counts.isPresent();
        }
        StudyInputs inputs = StudyInputs.of(study);
        Optional<VersionRow> latest = VersionRow.latest(study);
        boolean current = statuses.of(study)
                .filter(status ->
                        status.state.equals(StatusRow.CURRENT) && status.sawFiles(inputs) && status.sawEvents(inputs))
                .isPresent();
        if (sound && current && latest.isPresent()) {
            found.require(
                    new Snapshot(sources).digest().hex().equals(latest.get().snapshotDigest),
                    Message.of("verify.live-moved"));
        }
        return current;
    }

    /** Compares the study's sources with the ledger, in a transaction that sees one instant. */
    static void checkAgainst(LedgerTally ledger, String study, VersionFindings found) {
        if (found.read(Message.of("verify.ledger"), () -> ledger.advanceTo(boxed(LedgerOffsets.all())))
                .isPresent()) {
            for (SourceKey key : StudyRow.sourcesOf(study)) {
                SortedSet<Period> wrong = differences(key, ledger);
                found.require(wrong.isEmpty(), Message.of("verify.live-differ", describe(key, wrong)));
            }
        }
    }

    /** Checks that the ledger has counted each of these sources' records once. */
    static void checkRecords(KafkaSettings kafka, Predicate<String> sources, VersionFindings found) {
        found.read(
                        Message.of("verify.ledger"),
                        () -> RecordHistories.of(kafka, Transactions.call(LedgerOffsets::all), sources))
                .ifPresent(records -> {
                    found.problems.addAll(records.problems());
                    found.notes.addAll(records.notes());
                });
    }

    private static SourceCounts counts(String study, SourceKey key, StoredInputs stored) {
        return new ImportHistory(
                        key.kind(),
                        ImportRow.of(key).stream().map(stored::table).toList(),
                        SourceReader.meaningsOf(study))
                .counts(key.source(), EventCounts.standing(key).blocks(), Declarations.spans(key));
    }

    private static SortedSet<Period> differences(SourceKey key, LedgerTally ledger) {
        SortedMap<Period, Block> counted = ledger.blocks(key);
        SortedMap<Period, String> stored = EventCounts.digests(key);
        SortedSet<Period> wrong = new TreeSet<>(counted.keySet());
        wrong.removeAll(stored.keySet());
        wrong.addAll(EventCounts.altered(key));
        stored.forEach((period, digest) -> {
            if (!counted.getOrDefault(period, Block.of(period, Map.of()))
                    .digest()
                    .hex()
                    .equals(digest)) {
                wrong.add(period);
            }
        });
        return wrong;
    }

    private static Message describe(SourceKey key, Collection<Period> periods) {
        return Message.of("verify.live", key.kind().label(), key.source(), labels(periods));
    }

    private static List<String> labels(Collection<Period> periods) {
        return periods.stream().map(Period::toString).toList();
    }

    private static List<Long> boxed(long[] offsets) {
        return Arrays.stream(offsets).boxed().toList();
    }
}
