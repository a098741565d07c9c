package org.vigente.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Locale;
import picocli.CommandLine;

/** The entry point. Quarkus boots only for the commands that run a server. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Libraries too must write plain digits and fold case plainly: Kafka names its files by formatted numbers.
        Locale.setDefault(Locale.ROOT);
        CommandLine command = Vigente.commandLine(args);
        try {
            System.exit(command.execute(args));
        } catch (OutOfMemoryError e) {
            System.exit(ExitCodes.ofMemory(command));
        }
    }
}
