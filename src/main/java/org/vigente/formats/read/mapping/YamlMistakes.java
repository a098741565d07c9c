package org.vigente.formats.read.mapping;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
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
                return at(file, "line " + (i + 1), "Put a space after the key's colon.");
            }
        }
        if (context.contains("simple key")) {
            return at(file, "line " + start, "Write a key, a colon and a space, and then its value.");
        }
        if (problem.contains("(TAB)")) {
            return at(file, "line " + end, "Indent with spaces, not tabs.");
        }
        if (problem.contains("escape")) {
            return at(file, "line " + end, "Write a path with / between its folders, or leave out the double quotes.");
        }
        return at(
                file,
                start == end ? "line " + end : "lines " + start + " to " + end,
                "Check the indentation, brackets and quotes (" + problem + ").");
    }

    /** A problem of the whole file, which is most often another file given in its place. */
    static BadInputException whole(String file, String problem) {
        return isTable(file) ? notYaml(file) : new BadInputException(file + " " + problem);
    }

    private static BadInputException at(String file, String place, String fix) {
        return isTable(file)
                ? notYaml(file)
                : new BadInputException("%s, %s: this is not valid YAML. %s".formatted(file, place, fix));
    }

    private static boolean isTable(String file) {
        return InputFormats.namesTable(file);
    }

    private static BadInputException notYaml(String file) {
        return new BadInputException(
                file + " is a table, where a YAML file is needed. 'vigente init' writes a study for a table.");
    }

    private static int lineOf(@Nullable Mark mark) {
        return mark == null ? 1 : mark.getLine() + 1;
    }
}
