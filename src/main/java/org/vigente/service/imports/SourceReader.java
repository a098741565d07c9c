package org.vigente.service.imports;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.study.KnownRegions;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;

/** A study that reads a source, with what it takes the names of regions to mean. */
public record SourceReader(String study, RegionMeanings meanings) {
    /** An edition never changes, and is costly to decode. */
    private static final Map<String, Map.Entry<String, RegionMeanings>> KNOWN = new ConcurrentHashMap<>();

    /** In order of name, read in the current transaction. */
    static List<SourceReader> of(SourceKey key) {
        return StudyRow.reading(key).stream()
                .map(study -> new SourceReader(study, meaningsOf(study)))
                .toList();
    }

    /** Those of the study's current edition. */
    public static RegionMeanings meaningsOf(String study) {
        int edition = StudyRow.named(study).orElseThrow().edition;
        String digest = EditionRow.digestOf(study, edition);
        Map.Entry<String, RegionMeanings> known = KNOWN.get(study);
        if (known == null || !known.getKey().equals(digest)) {
            known = Map.entry(digest, KnownRegions.of(EditionRow.definitionOf(study, edition)));
            KNOWN.put(study, known);
        }
        return known.getValue();
    }

    /** Where one answer must do for all readers, it is that of the study with the most regions. */
    public static RegionMeanings finestOf(SourceKey key) {
        return finest(of(key));
    }

    static RegionMeanings finest(List<SourceReader> readers) {
        return readers.stream()
                .map(SourceReader::meanings)
                .max(Comparator.comparingInt(RegionMeanings::count))
                .orElse(RegionMeanings.AS_SPELT);
    }
}
