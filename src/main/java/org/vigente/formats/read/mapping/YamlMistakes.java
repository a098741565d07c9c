package org.vigente.formats.read.mapping;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.input.InputFormats;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Says where YAML went wrong and how to mend it. The parser itself gives up only some lines after the mistake. */
final class YamlMistakes {

    private static final Pattern CRAMPED_KEY = Pattern.compile("[ -]*[a-z][a-z-]+:[^\\s/].*");

    private YamlMistakes() {}

    static BadInputException of(String file, String yaml, MarkedYAMLException failure) {
        String problem = String.valueOf(failure.getProblem());
        String context = String.valueOf(failure.getContext());
        int end = lineOf(failure.getProblemMark());
        int start =
                failure.getContextMark() == null || context.contains("block") ? end : lineOf(failure.getContextMark());
        List<String> lines = yaml.lines().limit(end).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (CRAMPED_KEY.matcher(lines.get(i)).matches()) {
                return at(file, line(i + 1), Message.of("mapping.cramped-key"));
            }
        }
        if (context.contains("simple key")) {
            return at(file, line(start), Message.of("mapping.no-colon"));
        }
        if (problem.contains("(TAB)")) {
            return at(file, line(end), Message.of("mapping.tabs"));
        }
        if (problem.contains("escape")) {
            return at(file, line(end), Message.of("mapping.backslash"));
        }
        return at(
                file,
                start == end ? line(end) : Message.of("mapping.lines", start, end),
                Message.of("mapping.syntax", problem));
    }

    /** A problem of the whole file, which is most often another file given in its place. */
    static BadInputException whole(String file, Message problem) {
        return InputFormats.namesOnlyTable(file)
                ? BadInputException.of("mapping.table", file)
                : new BadInputException(problem);
    }

    private static BadInputException at(String file, Message place, Message fix) {
        return whole(file, Message.of("mapping.not-yaml", file, place, fix));
    }

    private static Message line(int number) {
        return Message.of("mapping.line", number);
    }

    private static int lineOf(@Nullable Mark mark) {
        return mark == null ? 1 : mark.getLine() + 1;
    }
}
