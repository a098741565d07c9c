package org.vigente.service.imports;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.counts.Magnitudes;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;

/** Compares a table that is about to be imported with the bases and the imports that are already stored. */
final class KnownTables {
    private static final int LATEST_IMPORTS = 5;

    private KnownTables() {}

    /** Unless the caller sees all, only the source's own imports are compared. */
    static SourceImport compare(SourceImport entry, boolean seesAll) {
        Kind kind = entry.counted().table().kind();
        if (entry.counted().yearly().years().isEmpty()) {
            return entry;
        }
        var key = new SourceKey(entry.source(), kind);
        List<StudyDefinition> definitions = Transactions.call(() -> StudyRow.reading(key).stream()
                .filter(name -> seesAll)
                .flatMap(name -> StudyRow.named(name).stream())
                .map(row -> EditionRow.definitionOf(row.name, row.edition))
                .toList());
        List<Study> studies =
                definitions.stream().flatMap(KnownTables::readable).toList();
        Set<SourceKey> sources = new LinkedHashSet<>(List.of(key));
        studies.forEach(study -> study.sources(kind).forEach(use -> sources.add(new SourceKey(use.source(), kind))));
        List<Magnitudes.YearlyCounts> others = Transactions.call(() -> sources.stream()
                .map(ImportRow::of)
                .flatMap(rows -> rows.stream().skip(Math.max(0, rows.size() - LATEST_IMPORTS)))
                .map(row -> Magnitudes.YearlyCounts.of(row.file, row.load()))
                .toList());
        return new SourceImport(entry.source(), entry.counted().comparedWith(studies, others));
    }

    private static Stream<Study> readable(StudyDefinition definition) {
        try {
            return Stream.of(Study.of(definition));
        } catch (BadInputException outdated) {
            // The study's own status reports this. It is no reason to refuse an import.
            return Stream.empty();
        }
    }
}
