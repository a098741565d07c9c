package org.vigente.formats.read.notes;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.cells.CellText;

/** The choices that the reader offers with its doubts. */
public final class Choices {
    private static final int MOST_OFFERED = 50;

    private Choices() {}

    /** One for each of an option's fixed values, which the catalogue words. */
    public static List<Choice> among(String option, String... values) {
        return Arrays.stream(values)
                .map(value -> Choice.of(Message.of("read.choice." + option + "." + value), option, value))
                .toList();
    }

    public static List<Choice> where(String header, Collection<String> values) {
        return each(
                values, value -> Choice.of(Message.of("read.choice.where", header, value), "where." + header, value));
    }

    public static List<Choice> exclude(String header, Collection<String> values) {
        return each(
                values,
                value -> Choice.of(Message.of("read.choice.exclude", header, value), "exclude." + header, value));
    }

    public static List<Choice> addUp(String header) {
        return List.of(Choice.of(Message.of("read.choice.add-up", header), "add-up", header));
    }

    public static List<Choice> column(String name, Collection<String> headers) {
        return each(
                headers, header -> Choice.of(Message.of("read.choice.column", header, name), "column." + name, header));
    }

    public static List<Choice> sheet(Collection<String> sheets) {
        return each(sheets, sheet -> Choice.of(Message.of("read.choice.sheet", sheet), "sheet", sheet));
    }

    public static List<Choice> kind(Collection<Kind> kinds) {
        return kinds.stream()
                .map(kind -> Choice.of(kind.message(), "kind", kind.label()))
                .toList();
    }

    public static List<Choice> mapping(String shipped) {
        return List.of(Choice.of(Message.of("read.choice.mapping", shipped), "mapping", shipped));
    }

    public static List<Choice> both(List<Choice> first, List<Choice> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static List<Choice> each(Collection<String> values, Function<String, Choice> choice) {
        return values.stream()
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(MOST_OFFERED)
                .map(CellText::shown)
                .map(choice)
                .toList();
    }
}
