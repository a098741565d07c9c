package org.vigente.cli.terminal;

import java.io.Console;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Names;

/** The person at a terminal, where there is one. A script is never asked anything. */
public final class Keyboard {
    private Keyboard() {}

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell.
    public static Optional<Console> find() {
        return Optional.ofNullable(System.console()).filter(Keyboard::isTerminal);
    }

    /** Anything but a yes, in either language, is a no. */
    public static boolean agrees(Console console, String question) {
        String answer = console.readLine("%s ", question);
        return answer != null && List.of("y", "yes", "s", "si").contains(Names.key(answer));
    }

    /** From Java 22 there may be a console although the output goes to a file, and a new method tells. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return e instanceof NoSuchMethodException;
        }
    }
}
