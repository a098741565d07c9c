package org.vigente.cli.server;

import java.io.Console;
import java.nio.file.Path;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.host.embedded.ServerFile;

/** Tells the local user how to open the console signed in, and keeps the token out of anything that may be a log. */
final class ConsoleAddress {
    private ConsoleAddress() {}

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell.
    static void print(ServerFile address, Path directory, Terminal terminal) {
        Console console = System.console();
        if (console != null && isTerminal(console)) {
            console.printf("%s%n", terminal.word(Message.of("cli.open-console", address.signIn())));
        } else {
            terminal.note(Message.of(
                    "cli.open-console",
                    directory
                            .resolve(ServerFile.SIGN_IN)
                            .toAbsolutePath()
                            .normalize()
                            .toUri()));
        }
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
