package org.vigente.formats.read.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.study.KnownRegions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.notes.Doubt;

/**
 * A study file with everything it names.
 *
 * @param study as the engine has validated it
 * @param text the study file as it was written
 * @param imports the files of its observations, in the order listed
 * @param ownChecks what somebody should check about its settings and its own tables
 */
public record LoadedStudy(Study study, String text, List<SourceImport> imports, List<Doubt> ownChecks) {
    private record SourceOfKind(String source, Kind kind) {}

    public LoadedStudy {
        imports = List.copyOf(imports);
        ownChecks = List.copyOf(ownChecks);
    }

    /** Its own, and those of its imports. */
    public List<Doubt> checks() {
        List<Doubt> all = new ArrayList<>(ownChecks);
        for (SourceImport entry : imports) {
            CountedTable counted = entry.counted();
            counted.report().checks().forEach(doubt -> all.add(doubt.in(counted.file())));
        }
        return all;
    }

    public StudyDefinition definition() {
        return study.definition();
    }

    /** The counts that a server would hold after these imports and no events. */
    public Snapshot snapshot() {
        return snapshot((history, source) -> history.counts(source, List.of(), List.of()));
    }

    /** The same with each cell's day of registration, so that it can be cut at any day. */
    public Snapshot snapshotByDay() {
        return snapshot(ImportHistory::importedByDay);
    }

    private Snapshot snapshot(BiFunction<ImportHistory, String, SourceCounts> counts) {
        var meanings = new KnownRegions(study.regions());
        Map<SourceOfKind, List<Import>> streams = new LinkedHashMap<>();
        for (SourceImport entry : imports) {
            Import table = entry.counted().table();
            List<Import> earlier = streams.computeIfAbsent(
                    new SourceOfKind(entry.source(), table.kind()), stream -> new ArrayList<>());
            // Refuses what the server would refuse: part of a period that an earlier file counts as a whole.
            new ImportHistory(table.kind(), earlier, meanings).requireFit(table);
            earlier.add(table);
        }
        List<SourceCounts> sources = new ArrayList<>();
        streams.forEach((stream, tables) ->
                sources.add(counts.apply(new ImportHistory(stream.kind(), tables, meanings), stream.source())));
        return new Snapshot(sources);
    }

    public List<Message> ownWarnings() {
        return ownChecks.stream().map(Doubt::withOptions).toList();
    }
}
