package org.vigente.cli.server;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.vigente.host.embedded.ServerFile;

/** Tells the local user how to open the console signed in, and keeps the token out of anything that may be a log. */
final class ConsoleAddress {
    private ConsoleAddress() {}

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell.
    static void print(ServerFile address, Path directory, PrintWriter progress) {
        Console terminal = System.console();
        if (terminal != null && isTerminal(terminal)) {
            terminal.printf("Open the console, signed in: %s%n", address.signIn());
        } else {
            progress.printf(
                    "Open the console, signed in: %s%n",
                    directory
                            .resolve(ServerFile.SIGN_IN)
                            .toAbsolutePath()
                            .normalize()
                            .toUri());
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
