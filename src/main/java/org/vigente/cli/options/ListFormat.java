package org.vigente.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.function.BiConsumer;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option {@code --format} of the commands that print lists. */
public final class ListFormat {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    enum ListStyle {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private ListStyle format = ListStyle.TEXT;

    /** Prints the server's answer as it is, or has {@code asText} print it for people. */
    public void print(JsonNode answer, PrintWriter out, Runnable asText) {
        if (format == ListStyle.JSON) {
            out.println(answer.toPrettyString());
        } else {
            asText.run();
        }
    }

    /** The same, with the answer read as the record that the api wrote. */
    public <T> void print(JsonNode answer, Class<T> type, BiConsumer<T, Terminal> asText) {
        Terminal terminal = Terminal.of(command);
        print(answer, terminal.out(), () -> asText.accept(ServerClient.as(answer, type), terminal));
    }
}
