package org.vigente.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.observation.Import;
import org.vigente.observation.ImportHistory;
import org.vigente.observation.Kind;
import org.vigente.observation.Snapshot;
import org.vigente.observation.SourceCounts;
import org.vigente.study.Study;
import org.vigente.study.StudyDefinition;

/**
 * A study file with everything it names.
 *
 * @param study as the engine has validated it
 * @param imports the files of its observations, in the order listed
 * @param warnings what somebody should check about how its files were read
 */
public record LoadedStudy(Study study, List<SourceImport> imports, List<String> warnings) {
    private record Stream(String source, Kind kind) {}

    public LoadedStudy {
        imports = List.copyOf(imports);
        warnings = List.copyOf(warnings);
    }

    public StudyDefinition definition() {
        return study.definition();
    }

    /** The counts that a server would hold after these imports and no events. */
    public Snapshot snapshot() {
        Map<Stream, List<Import>> streams = new LinkedHashMap<>();
        for (SourceImport entry : imports) {
            Import table = entry.counted().table();
            List<Import> earlier =
                    streams.computeIfAbsent(new Stream(entry.source(), table.kind()), stream -> new ArrayList<>());
            // Refuses what the server would refuse: part of a period that an earlier file counts as a whole.
            new ImportHistory(table.kind(), earlier).replacedBy(table);
            earlier.add(table);
        }
        List<SourceCounts> sources = new ArrayList<>();
        streams.forEach((stream, tables) ->
                sources.add(new ImportHistory(stream.kind(), tables).counts(stream.source(), List.of(), List.of())));
        return new Snapshot(sources);
    }
}
