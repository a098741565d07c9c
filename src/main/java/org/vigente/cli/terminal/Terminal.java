package org.vigente.cli.terminal;

import java.io.PrintWriter;
import java.util.List;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Worded;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A command's two streams and its user's language. Results go to {@code out}; progress and errors go to {@code err}. */
public record Terminal(Language language, PrintWriter out, PrintWriter err) {
    /** Of the command that is running. */
    public static Terminal of(CommandSpec command) {
        ParseResult parsed = command.root().commandLine().getParseResult();
        List<String> arguments = parsed == null ? List.of() : parsed.originalArgs();
        return new Terminal(
                LanguageOption.among(arguments, System.getenv("VIGENTE_LANG")),
                command.commandLine().getOut(),
                command.commandLine().getErr());
    }

    public String word(Worded message) {
        return language.word(message);
    }

    /** Prints a line of the result. */
    public void say(Worded message) {
        out.println(word(message));
    }

    /** Prints a line of progress, a warning or an error. */
    public void note(Worded message) {
        err.println(word(message));
    }
}
