package org.vigente.service.versions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.KnownRegions;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.store.counts.SourceKey;

/** The counts that a study would be revised on if it were stored now. It is kept from one trial to the next. */
public final class TrialCounts {
    private final Map<SourceKey, SourceCache> caches = new HashMap<>();
    private RegionMeanings meanings = RegionMeanings.AS_SPELT;
    private @Nullable Digest frame;

    /**
     * Reads the sources in the current transaction. The supplier needs none.
     *
     * @param fresh the study's tables that storing it would import, in order
     */
    public Supplier<Snapshot> read(Study study, List<SourceImport> fresh) {
        if (!study.frameDigest().equals(frame)) {
            frame = study.frameDigest();
            meanings = new KnownRegions(study.regions());
        }
        List<SourceKey> keys = study.sources().stream()
                .map(use -> new SourceKey(use.source(), use.kind()))
                .distinct()
                .toList();
        caches.keySet().retainAll(keys);
        keys.forEach(key -> caches.computeIfAbsent(key, SourceCache::new).read(meanings));
        return () -> new Snapshot(caches.entrySet().stream()
                .map(source -> source.getValue().countsWith(tablesOf(source.getKey(), fresh)))
                .toList());
    }

    private static List<Import> tablesOf(SourceKey key, List<SourceImport> entries) {
        return entries.stream()
                .filter(entry -> entry.source().equals(key.source()))
                .map(entry -> entry.counted().table())
                .filter(table -> table.kind() == key.kind())
                .toList();
    }
}
