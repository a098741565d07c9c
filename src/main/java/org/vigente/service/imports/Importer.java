package org.vigente.service.imports;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.WorldDate;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.KnownRegions;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.service.RefusalReason;
import org.vigente.service.RefusedException;
import org.vigente.service.access.Actor;
import org.vigente.service.workers.Stages;
import org.vigente.store.access.Actions;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportEntry;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.StudyRow;

/** Stores tables as imports. */
@Singleton
public final class Importer {
    /** Why a table is skipped: its source has had it before. */
    public static final String REPEATED = "repeated";

    /** The same, and it was withdrawn. */
    public static final String WITHDRAWN = "withdrawn";

    private static final Duration DRAIN = Duration.ofMinutes(10);

    private final Stages stages;
    private final Clock clock;

    /** The imported counts of one year that a new import takes the place of. */
    public record Replaced(String period, BigDecimal count) {}

    /**
     * What became of one table.
     *
     * @param stored false if it was skipped, or only tried
     * @param id of the new import
     * @param skipped {@link #REPEATED} or {@link #WITHDRAWN}; null if it was stored, or would be
     * @param studies the studies that read the source
     */
    public record Receipt(
            String source,
            String kind,
            String file,
            String digest,
            boolean stored,
            List<Replaced> replaces,
            List<String> studies,
            ImportReport report,
            @Nullable Long id,
            @Nullable String skipped,
            ImportEffect effect) {}

    Importer(Stages stages, Clock clock) {
        this.stages = stages;
        this.clock = clock;
    }

    /** With {@code dryRun}, says what would happen, and stores nothing. */
    public Receipt store(Actor actor, SourceImport given, boolean dryRun) {
        requireBegun(given);
        // A sender may not see the figures of studies or of other sources, which the comparison would reveal.
        SourceImport entry = KnownTables.compare(given, actor.seesAll());
        if (dryRun) {
            return Transactions.read(() -> receiveAlone(actor, entry, true));
        }
        awaitEarlierEvents();
        Receipt receipt = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            return receiveAlone(actor, entry, false);
        });
        stages.announce("imports");
        return receipt;
    }

    /** Call it before {@link #storeNew}, outside any transaction. */
    public void prepareFor(List<SourceImport> entries) {
        if (!Transactions.call(() -> entries.stream().allMatch(Importer::hasHad))) {
            awaitEarlierEvents();
        }
    }

    /**
     * Stores those of a study's tables that their sources have not had. Unless it is a dry run, the caller's
     * transaction holds {@link Lock#IMPORTS}.
     */
    public List<Receipt> storeNew(Actor actor, Study study, List<SourceImport> entries, boolean dryRun) {
        List<Boolean> known = entries.stream().map(Importer::hasHad).toList();
        var own = new SourceReader(study.name(), new KnownRegions(study.regions()));
        Map<SourceKey, List<Import>> histories = new HashMap<>();
        List<Receipt> receipts = new ArrayList<>();
        for (int i = 0; i < known.size(); i++) {
            SourceImport entry = entries.get(i);
            SourceKey key = keyOf(entry);
            if (known.get(i)) {
                receipts.add(skipped(entry, isStanding(entry) ? REPEATED : WITHDRAWN));
            } else {
                requireBegun(entry);
                List<SourceReader> readers = Stream.concat(
                                Stream.of(own),
                                SourceReader.of(key).stream()
                                        .filter(reader -> !reader.study().equals(own.study())))
                        .toList();
                List<Import> earlier = histories.computeIfAbsent(key, source -> new ArrayList<>(importsOf(source)));
                receipts.add(receive(actor, entry, earlier, readers, dryRun));
                earlier.add(entry.counted()
                        .table()
                        .absorbing(EventCounts.standing(key).blocks()));
            }
        }
        return receipts;
    }

    /** An import stands for the events counted before it, so all that were sent before it must be counted. */
    private void awaitEarlierEvents() {
        try {
            stages.drain(clock.instant().plus(DRAIN));
        } catch (RefusedException cut) {
            throw cut.reason()
                    .because(
                            cut.reason() == RefusalReason.UNAVAILABLE
                                    ? Message.of("events.stopped-unstored")
                                    : Message.of("events.unstored", cut));
        }
    }

    private void requireBegun(SourceImport entry) {
        List<Period> future = entry.counted().table().periodsAfter(thisMonth());
        if (!future.isEmpty()) {
            throw BadInputException.of(
                    "api.in-file", entry.counted().file(), Message.of("imports.not-begun", Message.and(future)));
        }
    }

    private int thisMonth() {
        return Period.monthNumber(WorldDate.at(clock.instant()));
    }

    private static boolean hasHad(SourceImport entry) {
        return entry.counted().table().isAmong(ImportRow.everHad(keyOf(entry)));
    }

    private static boolean isStanding(SourceImport entry) {
        return entry.counted()
                .table()
                .isAmong(ImportRow.of(keyOf(entry)).stream()
                        .map(row -> new Digest(row.digest))
                        .collect(Collectors.toSet()));
    }

    private static List<Import> importsOf(SourceKey key) {
        return ImportRow.of(key).stream().map(ImportRow::load).toList();
    }

    private Receipt receiveAlone(Actor actor, SourceImport entry, boolean dryRun) {
        return receive(actor, entry, importsOf(keyOf(entry)), SourceReader.of(keyOf(entry)), dryRun);
    }

    private Receipt receive(
            Actor actor, SourceImport entry, List<Import> earlier, List<SourceReader> readers, boolean dryRun) {
        CountedTable counted = entry.counted();
        Import table = counted.table();
        var history = new ImportHistory(table.kind(), earlier, SourceReader.finest(readers));
        if (history.holdsAppended(table)) {
            return skipped(entry, REPEATED);
        }
        ImportHistory.ReplacedCounts replaced = replacedBy(history, counted);
        ImportEffect effect = ImportEffect.of(
                table,
                earlier,
                history,
                replaced.lostDetail(),
                EventCounts.standing(keyOf(entry)).blocks(),
                readers,
                thisMonth());
        Long id = null;
        if (!dryRun) {
            ImportRow row = ImportRow.store(entry.source(), table, counted.file(), counted.original(), clock.instant());
            id = row.id;
            new ImportEntry(actor.name(), row.created, "").store(id, ImportEntry.Deed.IMPORT);
            Actions.record(
                    actor.name(),
                    "import",
                    entry.source(),
                    counted.file() + ", digest " + table.digest().hex());
        }
        return receipt(entry, byYear(table.kind(), replaced.amounts()), id, null, effect);
    }

    private static Receipt skipped(SourceImport entry, String why) {
        return receipt(entry, List.of(), null, why, ImportEffect.NONE);
    }

    private static Receipt receipt(
            SourceImport entry,
            List<Replaced> replaces,
            @Nullable Long id,
            @Nullable String skipped,
            ImportEffect effect) {
        CountedTable counted = entry.counted();
        return new Receipt(
                entry.source(),
                counted.table().kind().label(),
                counted.file(),
                counted.table().digest().hex(),
                id != null,
                replaces,
                StudyRow.reading(keyOf(entry)),
                counted.report(),
                id,
                skipped,
                effect);
    }

    private static ImportHistory.ReplacedCounts replacedBy(ImportHistory history, CountedTable counted) {
        try {
            return history.replacedBy(counted.table());
        } catch (BadInputException refusal) {
            throw BadInputException.of(
                    "api.in-file",
                    counted.file(),
                    Message.sentences(refusal.message(), Message.of("imports.or-withdraw")));
        }
    }

    private static List<Replaced> byYear(Kind kind, SortedMap<Period, Long> amounts) {
        SortedMap<Period, Long> years = new TreeMap<>();
        amounts.forEach((period, amount) -> years.merge(ImportEffect.yearOf(period), amount, Long::sum));
        return years.entrySet().stream()
                .map(year -> new Replaced(year.getKey().toString(), ImportEffect.count(kind, year.getValue())))
                .toList();
    }

    private static SourceKey keyOf(SourceImport entry) {
        return new SourceKey(entry.source(), entry.counted().table().kind());
    }
}
