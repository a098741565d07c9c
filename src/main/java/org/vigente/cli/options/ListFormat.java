package org.vigente.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The option {@code --format} of the commands that print lists, and their printing as text. */
public final class ListFormat {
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

    /** Prints aligned columns. A heading that starts with {@code >} aligns its column to the right. */
    public static void table(
            PrintWriter out, List<String> headings, JsonNode items, Function<JsonNode, List<String>> cells) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(headings.stream().map(heading -> heading.replace(">", "")).toList());

        items.forEach(item ->
                rows.add(cells.apply(item).stream().map(ListFormat::plain).toList()));
        var widths = new int[headings.size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(headings.get(i).startsWith(">") ? padding + row.get(i) : row.get(i) + padding);
                line.append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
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

    /** Senders choose the names of their sources and regions, which must not be able to drive the terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** A time to the second. */
    public static String time(JsonNode item, String field) {
        return text(item, field).replaceFirst("\\.\\d+Z$", "Z");
    }
}
