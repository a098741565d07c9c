package org.vigente.service.imports;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.service.RefusalReason;
import org.vigente.service.RefusedException;
import org.vigente.service.access.Actor;
import org.vigente.service.workers.Stages;
import org.vigente.store.access.Actions;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.StudyRow;

/** Stores tables as imports. */
@Singleton
public final class Importer {
    private static final Duration DRAIN = Duration.ofMinutes(10);

    private final Stages stages;
    private final Clock clock;

    /** The imported counts of one year that a new import takes the place of. */
    public record Replaced(String period, BigDecimal count) {}

    /**
     * What became of one table.
     *
     * @param stored false if the source has had it before, and nothing changed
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
            ImportReport report) {}

    Importer(Stages stages, Clock clock) {
        this.stages = stages;
        this.clock = clock;
    }

    public Receipt store(Actor actor, SourceImport given) {
        // A sender may not see the figures of studies or of other sources, which the comparison would reveal.
        SourceImport entry = KnownTables.compare(given, actor.seesAll());
        awaitEarlierEvents();
        Receipt receipt = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            return receive(actor, entry, entry.counted().table().append() && hasHad(entry));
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

    /** Stores those that their sources have not had. The caller's transaction holds {@link Lock#IMPORTS}. */
    public List<Receipt> storeNew(Actor actor, List<SourceImport> entries) {
        List<Boolean> known = entries.stream().map(Importer::hasHad).toList();
        List<Receipt> receipts = new ArrayList<>();
        for (int i = 0; i < known.size(); i++) {
            receipts.add(receive(actor, entries.get(i), known.get(i)));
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

    private static boolean hasHad(SourceImport entry) {
        return entry.counted()
                .table()
                .isAmong(ImportRow.of(keyOf(entry)).stream()
                        .map(row -> new Digest(row.digest))
                        .collect(Collectors.toSet()));
    }

    private Receipt receive(Actor actor, SourceImport entry, boolean skip) {
        CountedTable counted = entry.counted();
        Import table = counted.table();
        List<Replaced> replaces = List.of();
        if (!skip) {
            replaces = table.append() ? List.of() : replacedBy(entry);
            ImportRow.store(entry.source(), table, counted.file(), counted.original(), clock.instant());
            Actions.record(
                    actor.name(),
                    "import",
                    entry.source(),
                    counted.file() + ", digest " + table.digest().hex());
        }
        return new Receipt(
                entry.source(),
                table.kind().label(),
                counted.file(),
                table.digest().hex(),
                !skip,
                replaces,
                StudyRow.reading(keyOf(entry)),
                counted.report());
    }

    private static List<Replaced> replacedBy(SourceImport entry) {
        Import table = entry.counted().table();
        Kind kind = table.kind();
        var history = new ImportHistory(
                kind, ImportRow.of(keyOf(entry)).stream().map(ImportRow::load).toList());
        SortedMap<Period, BigDecimal> byYear = new TreeMap<>();
        try {
            history.replacedBy(table)
                    .forEach((period, amount) -> byYear.merge(
                            period.months() < 12 ? Period.ofYear(period.firstYear()) : period,
                            BigDecimal.valueOf(amount, kind.decimals()),
                            BigDecimal::add));
        } catch (BadInputException refusal) {
            throw BadInputException.of("api.in-file", entry.counted().file(), refusal);
        }
        return byYear.entrySet().stream()
                .map(year -> new Replaced(
                        year.getKey().toString(),
                        new BigDecimal(year.getValue().stripTrailingZeros().toPlainString())))
                .toList();
    }

    private static SourceKey keyOf(SourceImport entry) {
        return new SourceKey(entry.source(), entry.counted().table().kind());
    }
}
