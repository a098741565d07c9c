package org.vigente.service.versions;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.imports.ImportRow;

/** One source's counts as last read. Reading them again costs only the periods whose events have changed. */
final class SourceCache {
    private final SourceKey key;
    private final SortedMap<Period, Block> composed = new TreeMap<>();
    private final Map<Period, Block> events = new HashMap<>();
    private final Set<Period> stale = new HashSet<>();
    private Map<Long, Import> imports = new LinkedHashMap<>();
    private ImportHistory history;
    private RegionMeanings meanings = RegionMeanings.AS_SPELT;
    private List<Period> declared = List.of();

    SourceCache(SourceKey key) {
        this.key = key;
        this.history = new ImportHistory(key.kind(), List.of());
    }

    /** Catches up with the current transaction's view of the source. */
    void read(RegionMeanings ofStudy) {
        List<Long> ids = ImportRow.idsOf(key);
        if (!ids.equals(importIds()) || !ofStudy.equals(meanings)) {
            Map<Long, Import> loaded = new LinkedHashMap<>();
            for (Long id : ids) {
                Import known = imports.get(id);
                loaded.put(id, known != null ? known : ImportRow.numbered(id).load());
            }
            history = new ImportHistory(key.kind(), List.copyOf(loaded.values()), ofStudy);
            meanings = ofStudy;
            imports = loaded;
            stale.addAll(composed.keySet());
            stale.addAll(history.periods());
            loaded.values().forEach(table -> table.absorbed().forEach(block -> stale.add(block.period())));
        }
        SortedMap<Period, String> digests = EventCounts.digests(key);
        events.keySet().stream().filter(period -> !digests.containsKey(period)).forEach(stale::add);
        events.keySet().retainAll(digests.keySet());
        events.forEach((period, block) -> digests.remove(period, block.digest().hex()));
        for (Block block : EventCounts.load(key, digests.keySet())) {
            events.put(block.period(), block);
            stale.add(block.period());
        }
        declared = Declarations.spans(key);
    }

    List<Long> importIds() {
        return List.copyOf(imports.keySet());
    }

    /** Imports and events together, as last read. Needs no transaction. */
    SourceCounts counts() {
        for (Period period : stale) {
            Block sent = events.get(period);
            composed.put(period, history.compose(period, sent));
        }
        stale.clear();
        return history.countsOf(key.source(), List.copyOf(composed.values()), declared);
    }

    /** The same as they would be once these tables were imported too. */
    SourceCounts countsWith(List<Import> more) {
        if (more.isEmpty()) {
            return counts();
        }
        List<Block> sent = List.copyOf(new TreeMap<>(events).values());
        ImportHistory laid = history;
        for (Import table : more) {
            laid = laid.with(table.absorbing(sent));
        }
        return laid.counts(key.source(), sent, declared);
    }
}
