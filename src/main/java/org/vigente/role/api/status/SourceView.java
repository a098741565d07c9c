package org.vigente.role.api.status;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.store.counts.Conflicts;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.counts.SourceTotals;
import org.vigente.store.imports.ImportRow;

/**
 * What one source has reported of one kind: received = counted + repeated + superseded + rejected.
 *
 * @param kind null for its reported-through declarations, and for rejected messages of no known type
 * @param conflicts how many of its records have two contents under one revision
 * @param conflictAt the topic, partition and offset of a message that opened one of them
 * @param stoodFor how many of the persons in its events add nothing, because an import stands for them
 * @param imported the periods that its imports cover
 * @param declared the months of registration that it has declared fully sent
 * @param importedMonths for programs, the same periods as {@code imported}, which is for people
 * @param declaredMonths likewise
 */
public record SourceView(
        String source,
        @Nullable String kind,
        long received,
        long counted,
        long repeated,
        long superseded,
        long rejected,
        long conflicts,
        @Nullable String conflictAt,
        @Nullable Instant lastReceived,
        int imports,
        long stoodFor,
        List<Message> imported,
        List<Message> declared,
        List<CoveredMonths> importedMonths,
        List<CoveredMonths> declaredMonths) {
    /** Its first and last months, as in 2024-03. The first is null if it has no start. */
    public record CoveredMonths(@Nullable String first, String last) {
        static CoveredMonths of(Period run) {
            return new CoveredMonths(
                    hasStart(run) ? Period.yearMonth(run.firstMonth()).toString() : null,
                    Period.yearMonth(run.endMonth() - 1).toString());
        }
    }

    /** The totals of every source that has sent a message or a table, or that a study names. */
    static List<SourceTotals> known() {
        Map<List<String>, SourceTotals> totals = new HashMap<>();
        SourceTotals.all().forEach(row -> totals.put(List.of(row.source(), row.kind()), row));
        SourceKey.all()
                .forEach(key -> totals.putIfAbsent(
                        List.of(key.source(), key.kind().label()),
                        SourceTotals.none(key.source(), key.kind().label())));
        return List.copyOf(totals.values());
    }

    /** Senders may make up any number of names, so this keeps those that studies read, and then the last heard from. */
    static List<SourceView> foremost(List<SourceTotals> known, Set<String> read, int limit) {
        Map<List<String>, Conflicts.Open> conflicts = new HashMap<>();
        Conflicts.open().forEach(open -> conflicts.put(List.of(open.source(), open.kind()), open));
        return known.stream()
                .sorted(Comparator.comparing((SourceTotals row) -> !read.contains(row.source()))
                        .thenComparing(
                                row -> Objects.requireNonNullElse(row.lastReceived(), Instant.EPOCH),
                                Comparator.reverseOrder())
                        .thenComparing(SourceTotals::source)
                        .thenComparing(SourceTotals::kind))
                .limit(limit)
                .sorted(Comparator.comparing(SourceTotals::source)
                        .thenComparing(row -> row.kind().isEmpty())
                        .thenComparing(SourceTotals::kind))
                .map(row -> of(row, conflicts.get(List.of(row.source(), row.kind()))))
                .toList();
    }

    private static SourceView of(SourceTotals totals, Conflicts.@Nullable Open conflicts) {
        Optional<SourceKey> key = Optional.of(totals.kind())
                .filter(kind -> !kind.isEmpty())
                .map(kind -> new SourceKey(totals.source(), Kind.of(kind)));
        List<ImportRow> imports = key.map(ImportRow::of).orElse(List.of());
        List<Period> imported = imports.stream()
                .map(ImportRow::covered)
                .reduce(Coverage.NONE, Coverage::union)
                .runs();
        List<Period> declared = key.map(Declarations::spans).orElse(List.of());
        return new SourceView(
                totals.source(),
                key.isPresent() ? totals.kind() : null,
                totals.received(),
                totals.counted(),
                totals.repeated(),
                totals.superseded(),
                totals.rejected(),
                conflicts == null ? 0 : conflicts.count(),
                conflicts == null ? null : conflicts.topic() + "/" + conflicts.partition() + "@" + conflicts.offset(),
                totals.lastReceived(),
                imports.size(),
                key.map(source -> StoodFor.events(source, imports)).orElse(0L),
                inWords(imported),
                inWords(declared),
                imported.stream().map(CoveredMonths::of).toList(),
                declared.stream().map(CoveredMonths::of).toList());
    }

    private static boolean hasStart(Period run) {
        return run.firstMonth() != 0;
    }

    private static List<Message> inWords(List<Period> runs) {
        return runs.stream()
                .map(run -> hasStart(run)
                        ? Message.joined("", List.of(run))
                        : Message.of("api.through", Period.yearMonth(run.endMonth() - 1)))
                .toList();
    }
}
