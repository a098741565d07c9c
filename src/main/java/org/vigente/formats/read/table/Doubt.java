package org.vigente.formats.read.table;

import java.util.List;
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

    /** As a command prints it. */
    public Message line() {
        return Message.of("read.check", message);
    }
}
