package org.vigente.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import picocli.CommandLine.Option;

/** The options of every command that reads a table. Most are a mapping's keys, and override that mapping. */
public final class ReadingOptions {
    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Keep only these rows. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--mapping",
            paramLabel = "MAPPING",
            description = "How to read the table: a mapping's file, or the name of a shipped one.")
    private @Nullable String mapping;

    @Option(names = "--year", paramLabel = "YEAR", description = "The year of a table that has no column of time.")
    private @Nullable Integer year;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "The decimal mark, point or comma, if the file leaves it in doubt.")
    private @Nullable String decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy, if the file leaves it in doubt.")
    private @Nullable String dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding. Default: detected.")
    private @Nullable String encoding;

    @Option(
            names = "--separator",
            paramLabel = "MARK",
            description = "One character, tab or spaces. Default: detected.")
    private @Nullable String separator;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A sheet to read. May be repeated. Default: all that match.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADER",
            description = "Which header holds a column, as in count=CASOS. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--rows",
            paramLabel = "WHAT",
            description = "events, if each row is one event and no column is a count.")
    private @Nullable String rows;

    @Option(
            names = "--across",
            paramLabel = "COLUMN",
            description = "What heads the columns of figures, such as region.")
    private @Nullable String across;

    @Option(
            names = "--measure",
            paramLabel = "COLUMN",
            description = "What a cross-tabulation's figures are, such as deaths.")
    private @Nullable String measure;

    @Option(names = "--scale", paramLabel = "N", description = "Multiplies every figure: 1000 for thousands.")
    private @Nullable String scale;

    @Option(names = "--exclude", paramLabel = "COLUMN=VALUE", description = "Leave these rows out. May be repeated.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = "--add-up",
            paramLabel = "COLUMN",
            description = "Add up the rows that differ in this column. May be repeated.")
    private List<String> addUp = new ArrayList<>();

    @Option(
            names = "--year-ends",
            paramLabel = "MONTH",
            description = "The month, 1 to 12, in which the table's years end.")
    private @Nullable String yearEnds;

    @Option(
            names = "--region-sums",
            paramLabel = "WHAT",
            description = "keep, to keep a region that equals the sum of others.")
    private @Nullable String regionSums;

    @Option(names = "--skip-bad-rows", description = "Load the good rows even if others cannot be read.")
    private boolean skipBadRows;

    /** The options for reading here, with progress on the terminal. */
    public ReadOptions toRead(Terminal terminal) {
        if (year != null && (year < 1500 || year > 2500)) {
            throw BadInputException.of("read.year-in-full");
        }
        return new ReadOptions(ReadOptions.pairs("--where", where), mapping(), year, terminal::note);
    }

    /** The mapping as it was named, if it was. */
    @Nullable
    public String mappingName() {
        return mapping;
    }

    public boolean isAnyGiven() {
        return !where.isEmpty() || mapping != null || year != null || overridesMapping();
    }

    public boolean overridesMapping() {
        return !overrides().isEmpty();
    }

    private Mapping mapping() {
        Mapping named = Mapping.NONE;
        if (mapping != null) {
            boolean isFile = Files.isRegularFile(Path.of(mapping)) || !mapping.matches("[a-z0-9-]+");
            named = isFile ? Mapping.read(Path.of(mapping)) : Mapping.shipped(mapping);
        }
        return named.with(overrides());
    }

    private Map<String, Setting> overrides() {
        Map<String, Setting> settings = new LinkedHashMap<>();
        put(settings, "decimal", decimal);
        put(settings, "date-order", dateOrder);
        put(settings, "encoding", encoding);
        put(settings, "separator", "\t".equals(separator) ? "tab" : separator);
        put(settings, "rows", rows);
        put(settings, "across", across);
        put(settings, "measure", measure);
        put(settings, "scale", scale);
        put(settings, "bad-rows", skipBadRows ? "skip" : null);
        put(settings, "year-ends", yearEnds);
        put(settings, "region-sums", regionSums);
        if (!sheets.isEmpty()) {
            settings.put("sheet", items(sheets));
        }
        if (!addUp.isEmpty()) {
            settings.put("add-up", items(addUp));
        }
        if (!exclude.isEmpty()) {
            Map<String, List<String>> values = new LinkedHashMap<>();
            exclude.forEach(pair -> ReadOptions.pairs("--exclude", List.of(pair))
                    .forEach((column, value) -> values.computeIfAbsent(column, any -> new ArrayList<>())
                            .add(value)));
            Map<String, Setting> lists = new LinkedHashMap<>();
            values.forEach((column, list) -> lists.put(column, items(list)));
            settings.put("exclude", new Setting.Section(lists, 0));
        }
        if (!columns.isEmpty()) {
            Map<String, Setting> headers = new LinkedHashMap<>();
            ReadOptions.pairs("--column", columns).forEach((name, header) -> put(headers, name, header));
            settings.put("columns", new Setting.Section(headers, 0));
        }
        return settings;
    }

    private static void put(Map<String, Setting> settings, String key, @Nullable String value) {
        if (value != null) {
            settings.put(key, new Setting.Text(value, 0));
        }
    }

    private static Setting items(List<String> values) {
        return new Setting.Items(
                values.stream()
                        .<Setting>map(value -> new Setting.Text(value, 0))
                        .toList(),
                0);
    }
}
