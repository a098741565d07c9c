package org.vigente.cli.terminal;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A command's two streams and its user's language. Results go to {@code out}; progress and errors go to {@code err}. */
public record Terminal(Language language, PrintWriter out, PrintWriter err) {
    private static final int WIDTH = 100;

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

    /** Prints a result that has its own line ends. */
    public void print(String text) {
        out.print(text);
        out.flush();
    }

    /** Prints names with commas between them, on as many lines as they need. */
    public void sayAll(List<String> names) {
        var line = new StringBuilder();
        for (int i = 0; i < names.size(); i++) {
            String name = plain(names.get(i)) + (i + 1 < names.size() ? "," : "");
            if (!line.isEmpty() && line.length() + 1 + name.length() > WIDTH) {
                out.println(line);
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "  " : " ").append(name);
        }
        if (!line.isEmpty()) {
            out.println(line);
        }
    }

    /** Prints a line of progress, a warning or an error. */
    public void note(Worded message) {
        err.println(word(message));
    }

    /** A value on one line: a dash for nothing, a list with commas, and a time to the second. */
    public String text(@Nullable Object value) {
        Object shown = value instanceof Instant time ? time.truncatedTo(ChronoUnit.SECONDS) : value;
        String text = shown == null ? "" : word(Message.joined("", List.of(shown)));
        return text.isEmpty() ? "-" : plain(text);
    }

    /** A figure with this language's marks, by a pattern of {@link java.util.Formatter}. */
    public String figure(String pattern, double value) {
        return String.format(language.locale(), pattern, value);
    }

    /** Senders choose the names of their sources and regions, which must not be able to drive the terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
