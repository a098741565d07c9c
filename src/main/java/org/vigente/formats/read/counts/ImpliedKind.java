package org.vigente.formats.read.counts;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.table.TidyTable;

/** Births or deaths, where a column of plain counts does not say which, but another header or the file's name does. */
final class ImpliedKind {
    private static final Pattern OF_DEATH =
            Pattern.compile("\\b(of death|d[eoa] (la )?(obito|defuncion|fallecimiento|muerte|morte))\\b");
    /** Infant and fetal deaths are not a table of all deaths, nor are stillbirths births. */
    private static final Pattern PART = Pattern.compile("\\b(still|infant\\w*|fetal\\w*|foetal|neonatal\\w*)\\b");

    private ImpliedKind() {}

    /** The kind, with a doubt that says where it comes from; or null. */
    static @Nullable Kind of(TidyTable table) {
        List<String> columns = table.columns();
        if (!CountColumn.countsPeople(columns)
                || CountColumn.anyNamedIn(columns)
                || columns.stream().anyMatch(List.of("population", "origin", "direction")::contains)) {
            return null;
        }
        String name = table.file().replaceFirst(".*[/\\\\]", "");
        String header = columns.stream()
                .map(table::writtenAs)
                .filter(text -> OF_DEATH.matcher(Columns.words(text)).find())
                .findFirst()
                .orElse(null);
        String measure = header != null ? "deaths" : Columns.measureIn(Columns.words(name));
        if (measure == null
                || !measure.matches("births|deaths")
                || PART.matcher(Columns.words(name)).find()) {
            return null;
        }
        Kind kind = Kind.of(measure);
        table.notes()
                .warn(
                        header != null
                                ? Message.of("read.kind-by-header", kind, header)
                                : Message.of("read.kind-by-name", kind),
                        Choices.kind(List.of(Kind.values())));
        return kind;
    }
}
