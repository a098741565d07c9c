package org.vigente.service.imports;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.imports.ImportEntry;
import org.vigente.store.imports.ImportRow;

/**
 * A stored import.
 *
 * @param digest of its counts
 * @param original the digest of its file
 * @param actor who stored it; null if that was not recorded
 * @param state one of "counts", "partly-replaced", "replaced" and "withdrawn"
 * @param withdrawal who withdrew it, when and why
 */
public record ImportView(
        long id,
        String source,
        String kind,
        String file,
        String digest,
        String original,
        Instant created,
        boolean append,
        boolean byRegistration,
        String covers,
        @Nullable String actor,
        String state,
        @Nullable ImportEntry withdrawal) {

    /** Those of the sources whose names pass the test, in the order in which they apply, read in the current transaction. */
    public static List<ImportView> of(Predicate<String> sources) {
        Map<Long, ImportEntry> stored = ImportEntry.all(ImportEntry.Deed.IMPORT);
        Map<Long, ImportEntry> withdrawn = ImportEntry.all(ImportEntry.Deed.WITHDRAW);
        List<ImportRow> rows = ImportRow.inOrder().stream()
                .filter(row -> sources.test(row.source))
                .toList();
        Map<Long, String> states = statesOf(
                rows.stream().filter(row -> !withdrawn.containsKey(row.id)).toList(), SourceReader::finestOf);
        return rows.stream()
                .map(row -> new ImportView(
                        row.id,
                        row.source,
                        row.kind,
                        row.file,
                        row.digest,
                        row.original,
                        row.created,
                        row.append,
                        row.byRegistration,
                        row.covered().toString(),
                        Optional.ofNullable(stored.get(row.id))
                                .map(ImportEntry::actor)
                                .orElse(null),
                        states.getOrDefault(row.id, "withdrawn"),
                        withdrawn.get(row.id)))
                .toList();
    }

    /** The state of each of these imports among the others, by its id. */
    public static Map<Long, String> statesOf(List<ImportRow> rows, Function<SourceKey, RegionMeanings> meanings) {
        Map<Long, String> states = new HashMap<>();
        rows.stream()
                .sorted(Comparator.comparing((ImportRow row) -> row.id))
                .collect(Collectors.groupingBy(ImportRow::key))
                .forEach((key, standing) -> addStates(key, standing, meanings.apply(key), states));
        return states;
    }

    private static void addStates(
            SourceKey key, List<ImportRow> standing, RegionMeanings meanings, Map<Long, String> states) {
        List<ImportHistory.Remainder> left = standing.stream().skip(1).allMatch(row -> row.append)
                ? Collections.nCopies(standing.size(), ImportHistory.Remainder.ALL)
                : new ImportHistory(
                                key.kind(),
                                standing.stream().map(ImportRow::load).toList(),
                                meanings)
                        .remainders();
        for (int i = 0; i < left.size(); i++) {
            states.put(
                    standing.get(i).id,
                    switch (left.get(i)) {
                        case ALL -> "counts";
                        case PART -> "partly-replaced";
                        case NONE -> "replaced";
                    });
        }
    }
}
