package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.study.KnownRegions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.messaging.Fact.ReportedThrough;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.versions.VersionEntry;

/** Makes each version's snapshot again, from its imports and from the ledger up to its offsets. */
final class Recount {
    /** It joined imports by the spelling of their regions. */
    private static final String FIRST_ENGINE = "1";

    private final LedgerTally ledger;
    private final StoredInputs stored;
    private final Map<SourceKey, Map<Recipe, Block>> composed = new HashMap<>();

    /** All that a period's counts depend on. */
    private record Recipe(
            String rule,
            List<Long> imports,
            Period period,
            @Nullable Block events) {}

    Recount(LedgerTally ledger, StoredInputs stored) {
        this.ledger = ledger;
        this.stored = stored;
    }

    static List<SourceKey> sourcesOf(StudyDefinition definition) {
        return Study.of(definition).sources().stream()
                .map(use -> new SourceKey(use.source(), use.kind()))
                .distinct()
                .toList();
    }

    /** The imports have been read, and found sound. */
    void check(
            VersionEntry logged,
            StudyDefinition definition,
            Snapshot snapshot,
            List<ImportRow> imports,
            VersionFindings found) {
        Optional<List<SourceKey>> sources = found.read(
                        Message.of("verify.ledger"), () -> ledger.advanceTo(logged.offsets()))
                .flatMap(unused -> found.read(Message.of("verify.sources"), () -> sourcesOf(definition)));
        if (sources.isEmpty()) {
            return;
        }
        RegionMeanings meanings = KnownRegions.of(definition);
        List<SourceCounts> recounted = new ArrayList<>();
        for (SourceKey key : sources.get()) {
            SourceCounts used = snapshot.counts(key.source(), key.kind());
            SourceCounts counts = counts(logged, meanings, key, imports, used.declared());
            recounted.add(counts);
            found.require(
                    counts.digest().equals(used.digest()) && wereDeclared(key, used.declared()),
                    Message.of("verify.other-counts", key.kind().label(), key.source()));
        }
        found.require(new Snapshot(recounted).digest().equals(snapshot.digest()), Message.of("verify.recount-differs"));
        found.recounted = found.problems.isEmpty();
    }

    private SourceCounts counts(
            VersionEntry logged,
            RegionMeanings meanings,
            SourceKey key,
            List<ImportRow> imports,
            List<Period> declared) {
        List<ImportRow> own = imports.stream()
                .filter(row -> row.source.equals(key.source())
                        && row.kind.equals(key.kind().label()))
                .toList();
        List<Import> tables = own.stream().map(stored::table).toList();
        ImportHistory history = logged.engineVersion().equals(FIRST_ENGINE)
                ? ImportHistory.ofFirstRelease(key.kind(), tables)
                : new ImportHistory(key.kind(), tables, meanings);
        SortedMap<Period, Block> events = ledger.blocks(key);
        SortedSet<Period> periods = new TreeSet<>(events.keySet());
        periods.addAll(history.periods());
        tables.forEach(table -> table.absorbed().forEach(block -> periods.add(block.period())));
        List<Long> ids = own.stream().map(row -> row.id).toList();
        Map<Recipe, Block> before = composed.getOrDefault(key, Map.of());
        Map<Recipe, Block> now = new HashMap<>();
        for (Period period : periods) {
            var recipe =
                    new Recipe(logged.engineVersion() + " " + logged.editionDigest(), ids, period, events.get(period));
            now.put(
                    recipe,
                    Objects.requireNonNullElseGet(before.get(recipe), () -> history.compose(period, recipe.events())));
        }
        composed.put(key, now);
        return history.countsOf(key.source(), List.copyOf(now.values()), declared);
    }

    /** A declaration takes effect some time after its offset, so the ledger shows only that it had been made. */
    private boolean wereDeclared(SourceKey key, List<Period> declared) {
        List<Period> ever = ReportedThrough.wholeMonths(ledger.declarations().stream()
                .filter(entry -> entry.source().equals(key.source()))
                .map(Declarations.Declaration::span)
                .filter(span -> span != null && (span.kind() == null || span.kind() == key.kind()))
                .toList());
        return declared.stream()
                .allMatch(span -> ever.stream()
                        .anyMatch(run -> run.firstMonth() <= span.firstMonth()
                                && span.firstMonth() + span.months() <= run.firstMonth() + run.months()));
    }
}
