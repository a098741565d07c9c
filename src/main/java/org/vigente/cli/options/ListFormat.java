package org.vigente.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Language;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option {@code --format} of the commands that print lists, and their printing as text. */
public final class ListFormat {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private Format format = Format.TEXT;

    /** Prints the server's answer as it is, or has {@code asText} print it for people. */
    public void print(JsonNode answer, PrintWriter out, Runnable asText) {
        if (format == Format.JSON) {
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

    /** For cells that are already text. A heading that starts with {@code >} aligns its column to the right. */
    public static void table(
            PrintWriter out, List<String> headings, JsonNode items, Function<JsonNode, List<String>> cells) {
        List<List<String>> rows = new ArrayList<>();
        items.forEach(item -> rows.add(cells.apply(item)));
        TextTable<List<String>> table = TextTable.of(rows);
        for (int i = 0; i < headings.size(); i++) {
            int column = i;
            if (headings.get(i).startsWith(">")) {
                table.right(headings.get(i).substring(1), row -> row.get(column));
            } else {
                table.left(headings.get(i), row -> row.get(column));
            }
        }
        table.print(new Terminal(Language.ENGLISH, out, out));
    }

    /** Prints some fields of each item, under their own names. */
    public static void table(PrintWriter out, JsonNode items, String... fields) {
        table(
                out,
                List.of(fields),
                items,
                item -> Arrays.stream(fields).map(field -> text(item, field)).toList());
    }

    /** A field as text: a dash for nothing, and a list's items with commas between. */
    public static String text(JsonNode item, String field) {
        JsonNode value = item.path(field);
        var items = new StringJoiner(", ");
        value.forEach(each -> items.add(each.asText()));
        String text = value.isArray() ? items.toString() : value.asText("");
        return text.isEmpty() ? "-" : plain(text);
    }

    public static String plain(String text) {
        return Terminal.plain(text);
    }

    /** A time to the second. */
    public static String time(JsonNode item, String field) {
        return text(item, field).replaceFirst("\\.\\d+Z$", "Z");
    }
}
