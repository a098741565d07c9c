package org.vigente.cli.terminal;

import java.util.ResourceBundle;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.service.workers.Causes;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts what picocli itself prints, the help and the mistakes in arguments, into the user's language. */
public final class Usage {
    private Usage() {}

    /** What has no translation stays as its annotation has it, in English. */
    public static void translate(CommandSpec command) {
        Language language = Terminal.of(command).language();
        if (language != Language.ENGLISH) {
            command.root()
                    .commandLine()
                    .setResourceBundle(ResourceBundle.getBundle("usage.commands", language.locale()));
        }
    }

    /** In English it is picocli's own text, which scripts may know. */
    public static Message describe(ParameterException mistake, Language language) {
        Message own = Message.verbatim(String.valueOf(mistake.getMessage()));
        if (language == Language.ENGLISH) {
            return own;
        }
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            return Message.of("cli.argument-unknown", unmatched.getUnmatched());
        }
        if (mistake instanceof MissingParameterException missing) {
            return Message.of(
                    "cli.argument-missing",
                    missing.getMissing().stream().map(Usage::nameOf).toList());
        }
        if (mistake instanceof OverwrittenOptionException twice) {
            return Message.of("cli.argument-twice", nameOf(twice.getOverwritten()));
        }
        if (mistake.getArgSpec() == null || mistake.getValue() == null) {
            return own;
        }
        return Causes.first(mistake, BadInputException.class)
                .map(BadInputException::message)
                .orElse(Message.of("cli.argument-invalid", nameOf(mistake.getArgSpec()), mistake.getValue()));
    }

    private static String nameOf(ArgSpec argument) {
        return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
    }
}
