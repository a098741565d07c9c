package org.vigente.role.api.status;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.service.imports.SourceReader;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.imports.ImportRow;

/** How many of a source's events its imports stand for. Status is asked often, so only changed periods are read again. */
final class StoodFor {
    private static final Map<SourceKey, CachedAmounts> KNOWN = new ConcurrentHashMap<>();

    /** The amount in each block of events, by its digest, under these imports. */
    private record CachedAmounts(List<String> imports, RegionMeanings meanings, Map<String, Long> amounts) {}

    private StoodFor() {}

    static long events(SourceKey key, List<ImportRow> imports) {
        if (imports.isEmpty()) {
            return 0;
        }
        List<String> names =
                imports.stream().map(row -> row.id + " " + row.digest).toList();
        RegionMeanings meanings = SourceReader.finestOf(key);
        CachedAmounts known = KNOWN.get(key);
        Map<String, Long> amounts = new HashMap<>(
                known != null
                                && known.imports().equals(names)
                                && known.meanings().equals(meanings)
                        ? known.amounts()
                        : Map.of());
        SortedMap<Period, String> unread = EventCounts.digests(key);
        amounts.keySet().retainAll(new HashSet<>(unread.values()));
        unread.values().removeIf(amounts::containsKey);
        if (!unread.isEmpty()) {
            var history = new ImportHistory(
                    key.kind(), imports.stream().map(ImportRow::load).toList(), meanings);
            for (Block block : EventCounts.load(key, unread.keySet())) {
                amounts.put(block.digest().hex(), history.stoodFor(block));
            }
        }
        KNOWN.put(key, new CachedAmounts(names, meanings, amounts));
        return Math.round(
                amounts.values().stream().mapToDouble(Long::doubleValue).sum()
                        / key.kind().unit());
    }
}
