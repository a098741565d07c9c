package org.vigente.cli.server;

import java.io.Console;
import java.nio.file.Path;
import org.vigente.cli.terminal.Keyboard;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.host.embedded.ServerFile;

/** Tells the local user how to open the console signed in, and keeps the token out of anything that may be a log. */
final class ConsoleAddress {
    private ConsoleAddress() {}

    static void print(ServerFile address, Path directory, Terminal terminal) {
        Console console = Keyboard.find().orElse(null);
        if (console != null) {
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
}
