package org.vigente.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.vigente.engine.core.BadInputException;
import org.vigente.host.CommandFailedException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What each kind of failure prints and exits with. Only a defect shows a stack trace. */
final class ExitCodes {
    private ExitCodes() {}

    /** A command's whole help would push the mistake off the screen, so only a list of commands follows it. */
    static int ofArguments(ParameterException mistake, String[] unusedArguments) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println(mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, err)
                && !command.getSubcommands().isEmpty()) {
            command.usage(err);
        } else {
            err.printf("See '%s --help'.%n", command.getCommandSpec().qualifiedName());
        }
        return ExitCode.USAGE;
    }

    static int ofExecution(Exception failure, CommandLine command, ParseResult unusedArguments) throws Exception {
        PrintWriter err = command.getErr();
        if (failure instanceof BadInputException) {
            err.println(failure.getMessage());
            return ExitCode.USAGE;
        }
        if (failure instanceof InvalidPathException path) {
            err.printf("'%s' cannot name a file here. If it has accents, set LC_ALL=C.UTF-8.%n", path.getInput());
            return ExitCode.USAGE;
        }
        if (failure instanceof CommandFailedException) {
            err.println(failure.getMessage());
        } else if (failure instanceof IOException io) {
            err.println(describe(io));
        } else if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException io) {
            err.println(describe(io));
        } else {
            throw failure;
        }
        return ExitCode.SOFTWARE;
    }

    static int ofMemory(PrintWriter err) {
        err.printf(
                "Java ran out of its %d MB of memory. Give it more, as in VIGENTE_JAVA_OPTS=-Xmx8g.%n",
                Runtime.getRuntime().maxMemory() >> 20);
        return ExitCode.SOFTWARE;
    }

    /** The message of each of these is the path alone. */
    private static String describe(IOException failure) {
        String reason = "";
        if (failure instanceof AccessDeniedException) {
            reason = ": permission is denied.";
        } else if (failure instanceof NoSuchFileException) {
            reason = ": there is no such file or folder.";
        } else if (failure instanceof FileAlreadyExistsException) {
            reason = ": a file of that name is in the way.";
        }
        return "Could not read or write: " + failure.getMessage() + reason;
    }
}
