package org.vigente.formats.read.notes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;

/** Something about a file that somebody should check, with any options that would settle it. */
public record Doubt(Message message, List<Choice> choices) {
    public Doubt {
        choices = List.copyOf(choices);
    }

    public static Doubt of(Message message) {
        return new Doubt(message, List.of());
    }

    /** The same doubt, naming its file. */
    public Doubt in(String file) {
        return new Doubt(Message.of("read.in-file", file, message), choices);
    }

    /** What a refusal says, with its choices. */
    public static Doubt of(BadInputException refusal) {
        return new Doubt(refusal.message(), refusal.choices());
    }

    /** As a command prints it. */
    public Message line() {
        return Message.of("read.check", withOptions());
    }

    /** The cause, and then a sentence for each option of the command line that its choices set. */
    public Message withOptions() {
        Map<String, List<String>> values = new LinkedHashMap<>();
        choices.forEach(choice -> choice.options()
                .forEach((option, value) ->
                        values.computeIfAbsent(option, any -> new ArrayList<>()).add(value)));
        List<Message> sentences = new ArrayList<>(List.of(message));
        values.forEach((option, offered) -> sentences.addAll(advice(option, offered)));
        return sentences.size() == 1 ? message : Message.joined(" ", sentences);
    }

    private static List<Message> advice(String option, List<String> values) {
        String[] name = option.split("\\.", 2);
        String key = "read.option." + name[0];
        return switch (name[0]) {
            // Each command has its own way to give a year, which its refusal names.
            case "year" -> List.of();
            case "scale" -> List.of(Message.of(values.contains("1000000") ? "read.option.millions" : key));
            case "where", "exclude" -> List.of(Message.of(key, name[1], values.get(0)));
            case "column" ->
                List.of(
                        values.size() == 1
                                ? Message.of(
                                        "read.option.only-column",
                                        values,
                                        name[1],
                                        typed(name[1] + "=" + values.get(0)))
                                : Message.of(key, name[1]));
            default -> List.of(Message.of(key, values));
        };
    }

    private static String typed(String argument) {
        return argument.matches("[\\w=]+") ? argument : '"' + argument + '"';
    }
}
