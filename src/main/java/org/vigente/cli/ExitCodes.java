package org.vigente.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.Usage;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;
import org.vigente.formats.read.notes.Doubt;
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
        Terminal terminal = Terminal.of(command.getCommandSpec());
        terminal.note(Usage.describe(mistake, terminal.language()));
        if (!suggest(mistake, terminal) && !command.getSubcommands().isEmpty()) {
            Usage.translate(command.getCommandSpec());
            command.usage(terminal.err());
        } else {
            terminal.note(Message.of("cli.see-help", command.getCommandSpec().qualifiedName()));
        }
        return ExitCode.USAGE;
    }

    private static boolean suggest(ParameterException mistake, Terminal terminal) {
        if (terminal.language() == Language.ENGLISH) {
            return UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
        }
        List<String> near =
                mistake instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        if (!near.isEmpty()) {
            terminal.note(Message.of("cli.did-you-mean", Message.or(near.subList(0, Math.min(3, near.size())))));
        }
        return !near.isEmpty();
    }

    static int ofExecution(Exception failure, CommandLine command, ParseResult unusedArguments) throws Exception {
        Terminal terminal = Terminal.of(command.getCommandSpec());
        if (failure instanceof BadInputException mistake) {
            terminal.note(Doubt.of(mistake).withOptions());
            return ExitCode.USAGE;
        }
        if (failure instanceof InvalidPathException path) {
            terminal.note(Message.of("cli.bad-path", path.getInput()));
            return ExitCode.USAGE;
        }
        if (failure instanceof CommandFailedException failed) {
            terminal.note(failed);
        } else if (failure instanceof IOException io) {
            terminal.note(describe(io));
        } else if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException io) {
            terminal.note(describe(io));
        } else {
            throw failure;
        }
        return ExitCode.SOFTWARE;
    }

    static int ofMemory(CommandLine command) {
        Terminal.of(command.getCommandSpec())
                .note(Message.of("cli.out-of-memory", Runtime.getRuntime().maxMemory() >> 20));
        return ExitCode.SOFTWARE;
    }

    /** The message of each of the first three is the path alone. */
    private static Message describe(IOException failure) {
        String what = String.valueOf(failure.getMessage());
        if (failure instanceof AccessDeniedException) {
            return Message.of("cli.io-denied", what);
        }
        if (failure instanceof NoSuchFileException) {
            return Message.of("cli.io-missing", what);
        }
        if (failure instanceof FileAlreadyExistsException) {
            return Message.of("cli.io-exists", what);
        }
        return Message.of("cli.io-failed", failure instanceof Worded worded ? worded : what);
    }
}
