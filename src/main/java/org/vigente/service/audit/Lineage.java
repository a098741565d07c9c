package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Outcome;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.engine.study.KnownRegions;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.service.imports.ImportView;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/**
 * What a version was made of.
 *
 * @param tables those that the edition holds
 * @param offsets how far each partition of the ledger had been counted
 * @param logPosition where the log has its entry
 */
public record Lineage(
        String study,
        int version,
        @Nullable Integer parent,
        String created,
        int edition,
        String editionDigest,
        String studyFile,
        List<EditionTable> tables,
        List<ImportedFile> imports,
        String snapshotDigest,
        List<LineageSource> sources,
        List<Long> offsets,
        String engineVersion,
        String resultDigest,
        @Nullable Long logPosition,
        List<Outcome.LineageStep> steps) {

    /** A table under a key of the study. Its digest covers the cells as read, however the file was saved. */
    public record EditionTable(String key, String file, String digest) {}

    /** An import. {@code fileDigest} is the file's SHA-256, and {@code digest} covers what was counted from it. Its {@code state} is what the later imports of that version left of it. */
    public record ImportedFile(
            long id,
            String source,
            String kind,
            String file,
            String fileDigest,
            String digest,
            String created,
            String state) {}

    /** One source's part of the snapshot. */
    public record LineageSource(String source, String kind, int periods, String digest) {}

    /** Reads it in the current transaction. */
    public static Lineage of(VersionRow version) {
        StudyDefinition definition = EditionRow.definitionOf(version.study, version.edition);
        List<EditionTable> tables = new ArrayList<>();
        collect("", definition.root(), tables);
        List<ImportRow> imports = ImportRow.numbered(version.imports);
        RegionMeanings meanings = KnownRegions.of(definition);
        Map<Long, String> states = ImportView.statesOf(imports, key -> meanings);
        return new Lineage(
                version.study,
                version.number,
                version.parent,
                version.created.toString(),
                version.edition,
                version.editionDigest,
                definition.file(),
                tables,
                imports.stream()
                        .map(row -> new ImportedFile(
                                row.id,
                                row.source,
                                row.kind,
                                row.file,
                                row.original,
                                row.digest,
                                row.created.toString(),
                                Objects.requireNonNull(states.get(row.id))))
                        .toList(),
                version.snapshotDigest,
                Snapshots.load(version.snapshotDigest).sources().stream()
                        .map(counts -> new LineageSource(
                                counts.source(),
                                counts.kind().label(),
                                counts.blocks().size(),
                                counts.digest().hex()))
                        .toList(),
                Arrays.stream(version.offsets).boxed().toList(),
                version.engineVersion,
                version.resultDigest,
                MerkleLog.find(VersionEntry.KIND, version.study, version.number)
                        .map(MerkleLog.LogRow::position)
                        .orElse(null),
                version.loadSteps());
    }

    private static void collect(String key, Setting setting, List<EditionTable> tables) {
        if (setting instanceof Setting.Table held) {
            tables.add(new EditionTable(
                    key, held.table().file(), held.table().digest().hex()));
        } else if (setting instanceof Setting.Items list) {
            for (int i = 0; i < list.items().size(); i++) {
                collect(key + "[" + (i + 1) + "]", list.items().get(i), tables);
            }
        } else if (setting instanceof Setting.Section section) {
            section.entries().forEach((name, value) -> collect(key.isEmpty() ? name : key + "." + name, value, tables));
        }
    }
}
