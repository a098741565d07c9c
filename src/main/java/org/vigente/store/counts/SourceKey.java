package org.vigente.store.counts;

import java.util.List;
import org.vigente.engine.observation.Kind;
import org.vigente.store.database.Sql;

/** One kind of observation from one source. */
public record SourceKey(String source, Kind kind) {
    private static final String KNOWN = """
            select source, kind from archive.import
            union select source, kind from archive.event_count
            union select source, kind from archive.study_source join archive.study on name = study where not retired""";

    /** Those that have an import or a counted event, or that a study reads. */
    public static List<SourceKey> all() {
        return Sql.query(KNOWN, row -> new SourceKey(row.getString(1), Kind.of(row.getString(2))));
    }

    public static List<Kind> kindsOf(String source) {
        return all().stream()
                .filter(key -> key.source.equals(source))
                .map(SourceKey::kind)
                .toList();
    }
}
