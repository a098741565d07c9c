package org.vigente.cli.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Aligned columns for people. Headings are column names, and are the same in every language. */
public final class TextTable<T> {
    private final Iterable<T> items;
    private final List<TextColumn<T>> columns = new ArrayList<>();

    private record TextColumn<T>(String heading, boolean right, Function<T, @Nullable Object> cell) {}

    private TextTable(Iterable<T> items) {
        this.items = items;
    }

    public static <T> TextTable<T> of(Iterable<T> items) {
        return new TextTable<>(items);
    }

    public TextTable<T> left(String heading, Function<T, @Nullable Object> cell) {
        columns.add(new TextColumn<>(heading, false, cell));
        return this;
    }

    public TextTable<T> right(String heading, Function<T, @Nullable Object> cell) {
        columns.add(new TextColumn<>(heading, true, cell));
        return this;
    }

    public void print(Terminal terminal) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(columns.stream().map(TextColumn::heading).toList());
        items.forEach(item -> rows.add(columns.stream()
                .map(column -> terminal.text(column.cell().apply(item)))
                .toList()));
        var widths = new int[columns.size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(columns.get(i).right() ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            terminal.out().println(line.toString().stripTrailing());
        }
    }
}
