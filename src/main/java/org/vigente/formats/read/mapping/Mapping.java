package org.vigente.formats.read.mapping;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.DateSpelling;
import org.vigente.formats.read.spelling.Labels;

/** What a table cannot say about itself. A mapping is checked whole when it is made, and never changes. */
public final class Mapping {
    /** The mappings that come with the product, by the name that a study or a command gives. */
    public static final List<String> SHIPPED = List.of(
            "brazil-sim-deaths",
            "brazil-sinasc-births",
            "chile-deis-births",
            "chile-deis-deaths",
            "chile-ine-population",
            "ecuador-inec-births",
            "ecuador-inec-deaths",
            "hmd-births",
            "hmd-death-rates",
            "hmd-deaths",
            "hmd-population",
            "mexico-inegi-births",
            "mexico-inegi-deaths",
            "new-zealand-births",
            "un-wpp-population",
            "uruguay-ine-departments",
            "uruguay-msp-births");

    private static final List<String> KEYS = List.of(
            "title",
            "tried",
            "known-by",
            "extends",
            "kind",
            "encoding",
            "separator",
            "decimal",
            "date-order",
            "sheet",
            "header",
            "rows",
            "columns",
            "optional",
            "measure",
            "across",
            "scale",
            "constants",
            "codes",
            "prefixes",
            "age-units",
            "where",
            "exclude",
            "bad-rows",
            "region-sums",
            "add-up",
            "year-ends");
    private static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "spaces", ' ');

    public static final Mapping NONE = new Mapping("the options", new Setting.Section(Map.of(), 1));

    private final String file;
    private final Setting.Section written;
    private final Options options;
    private final Map<String, String> namesByHeader = new HashMap<>();
    private final Map<String, Map<String, String>> codes = new HashMap<>();
    private final @Nullable AgeUnits ageUnits;

    private Mapping(String file, Setting.Section written) {
        this.file = file;
        this.written = written;
        this.options = new StudyDefinition(file, written).options().allow(KEYS);
        Options columns = options.section("columns");
        for (String name : columns.keys()) {
            columns.texts(name).forEach(header -> namesByHeader.put(keyOf(header), name));
        }
        Options coded = options.section("codes");
        for (String column : coded.keys()) {
            Options list = coded.section(column);
            Map<String, String> meanings = new HashMap<>();
            list.keys().forEach(code -> meanings.put(Names.key(code), list.text(code, "")));
            codes.put(column, meanings);
        }
        this.ageUnits = options.has("age-units") ? new AgeUnits(options.section("age-units")) : null;
        check();
    }

    /** A mapping written out, in a file of its own or inside a study. */
    public static Mapping of(String file, Setting.Section written) {
        Options options = new StudyDefinition(file, written).options();
        if (!options.has("extends")) {
            return new Mapping(file, written);
        }
        Map<String, Setting> entries = new LinkedHashMap<>(
                shipped(options.choice("extends", SHIPPED)).written.entries());
        written.entries().forEach((key, value) -> entries.merge(key, value, Mapping::overlay));
        entries.remove("extends");
        return new Mapping(file, new Setting.Section(entries, written.line()));
    }

    public static Mapping parse(String file, String yaml) {
        return of(file, YamlSettings.parse(file, yaml));
    }

    public static Mapping read(Path file) {
        return parse(String.valueOf(file.getFileName()), YamlSettings.text(file));
    }

    public static Mapping shipped(String name) {
        if (!SHIPPED.contains(name)) {
            throw BadInputException.of("mapping.unknown", name, SHIPPED);
        }
        try (InputStream in = Mapping.class.getResourceAsStream("/mappings/" + name + ".yaml")) {
            return parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** This mapping with more settings laid over it, as a command's options are. */
    public Mapping with(Map<String, Setting> settings) {
        Map<String, Setting> entries = new LinkedHashMap<>(written.entries());
        settings.forEach((key, value) -> entries.merge(key, value, Mapping::overlay));
        try {
            return new Mapping(file, new Setting.Section(entries, written.line()));
        } catch (BadInputException e) {
            throw BadInputException.ofAll(
                    e.messages().stream().map(Mapping::asOption).toList());
        }
    }

    /** These settings laid over a shipped mapping's, under its name. */
    public Mapping over(Mapping shipped) {
        return shipped.with(written.entries());
    }

    /** What the spellings of a header share, whatever their case and however their words are joined. */
    static String keyOf(String header) {
        return Labels.fold(header).replace(" ", "");
    }

    /** Whether a file's header has, in any order, all the cells that this mapping lists under {@code known-by}. */
    boolean knowsHeader(List<String> header) {
        List<String> known = options.texts("known-by");
        return !known.isEmpty()
                && header.stream()
                        .map(Mapping::keyOf)
                        .toList()
                        .containsAll(known.stream().map(Mapping::keyOf).toList());
    }

    /** Whether this mapping has its own say on anything that another one settles. */
    boolean overrides(Mapping other) {
        return written.entries().keySet().stream()
                .anyMatch(key -> !key.equals("kind") && other.written.entries().containsKey(key));
    }

    /** The mapping as one line of YAML, which {@link #parse} reads back. */
    public String toYaml() {
        return YamlSettings.print(written);
    }

    /** A setting that has no line came from a command's option. */
    private static Message asOption(Message problem) {
        List<Object> parts = problem.arguments();
        return problem.key().equals("settings.at") && parts.get(1).equals(0L)
                ? Message.of("mapping.option", parts.get(2), parts.get(3))
                : problem;
    }

    private static Setting overlay(Setting inherited, Setting own) {
        if (inherited instanceof Setting.Section below && own instanceof Setting.Section above) {
            Map<String, Setting> entries = new LinkedHashMap<>(below.entries());
            entries.putAll(above.entries());
            return new Setting.Section(entries, above.line());
        }
        return own;
    }

    /** Reads every key once, so that a mistake is reported before any table is read. */
    private void check() {
        List.<Runnable>of(
                        this::isTried,
                        () -> knowsHeader(List.of()),
                        this::kind,
                        this::encoding,
                        this::separator,
                        this::decimalMark,
                        this::dateOrder,
                        this::sheets,
                        this::header,
                        this::isEventList,
                        this::skipsBadRows,
                        this::keepsRegionSums,
                        this::addedUp,
                        this::yearEnds,
                        this::measure,
                        this::across,
                        this::scale,
                        this::constants,
                        this::where,
                        this::exclude,
                        this::requiredColumns)
                .forEach(Runnable::run);
        options.section("prefixes").keys().forEach(this::prefix);
    }

    public String name() {
        return file;
    }

    /** False for a mapping written from a registry's documentation, with no real file to try it on. */
    public boolean isTried() {
        return options.flag("tried", true);
    }

    public Optional<Kind> kind() {
        return choice("kind", Kind.labels()).map(Kind::of);
    }

    public Optional<Charset> encoding() {
        try {
            return text("encoding").map(Charset::forName);
        } catch (IllegalArgumentException e) {
            throw options.invalid("encoding", Message.of("mapping.encoding"));
        }
    }

    public Optional<Character> separator() {
        return text("separator").map(name -> {
            if (name.length() != 1 && !SEPARATORS.containsKey(name)) {
                throw options.invalid("separator", Message.of("mapping.separator"));
            }
            return SEPARATORS.getOrDefault(name, name.charAt(0));
        });
    }

    public Optional<Character> decimalMark() {
        return choice("decimal", List.of("point", "comma")).map(mark -> mark.equals("point") ? '.' : ',');
    }

    public Optional<DateSpelling.DateOrder> dateOrder() {
        return choice("date-order", List.of("dmy", "mdy"))
                .map(order -> DateSpelling.DateOrder.valueOf(order.toUpperCase(Locale.ROOT)));
    }

    /** The sheets to read; all of them when empty. */
    public List<String> sheets() {
        return options.texts("sheet");
    }

    /** The headers of a file that has none. */
    public List<String> header() {
        return options.texts("header");
    }

    /** Whether each row is one event, so that no column is a count. */
    public boolean isEventList() {
        return options.choice("rows", List.of("counts", "events")).equals("events");
    }

    /** Whether a region that equals the sum of others is a region all the same. */
    public boolean keepsRegionSums() {
        return options.choice("region-sums", List.of("skip", "keep")).equals("keep");
    }

    /** The columns whose rows are to be added up, whatever they seem to hold. */
    public List<String> addedUp() {
        return options.texts("add-up");
    }

    /** The month in which the table's years end, or 0 if that is not said. */
    public int yearEnds() {
        return options.integer("year-ends", 1, 12, 0);
    }

    public boolean skipsBadRows() {
        return options.choice("bad-rows", List.of("refuse", "skip")).equals("skip");
    }

    /** The name that the mapping gives a header. */
    public @Nullable String nameOf(String header) {
        return namesByHeader.isEmpty() ? null : namesByHeader.get(keyOf(header));
    }

    /** Whether headers that the mapping does not name are left alone: a registry's list has many that mislead. */
    public boolean namesEveryColumn() {
        return !namesByHeader.isEmpty() && isEventList();
    }

    /** The columns that the file must have, each with the headers that would do. */
    public Map<String, List<String>> requiredColumns() {
        Options columns = options.section("columns");
        Map<String, List<String>> required = new LinkedHashMap<>();
        columns.keys().forEach(name -> required.put(name, columns.texts(name)));
        required.keySet().removeAll(options.texts("optional"));
        return required;
    }

    /** What the figures of a cross-tabulation are. */
    public Optional<String> measure() {
        return text("measure");
    }

    /** The dimension whose labels head the columns of figures, when it cannot be recognised. */
    public Optional<String> across() {
        return choice(
                "across",
                Columns.names().stream()
                        .filter(name -> !Columns.typeOf(name).isMeasure())
                        .toList());
    }

    public Optional<BigDecimal> scale() {
        return text("scale").map(text -> BigDecimal.valueOf(options.number("scale", 1e-9, 1e9)));
    }

    public Map<String, String> constants() {
        Options constants = options.section("constants");
        Map<String, String> values = new LinkedHashMap<>();
        constants.keys().forEach(column -> values.put(column, constants.text(column)));
        return values;
    }

    /** A cell's text once its code has been looked up, whole or by its prefix. */
    public String decode(String column, String text) {
        Map<String, String> meanings = codes.getOrDefault(column, Map.of());
        int prefix = prefix(column);
        String whole = meanings.get(Names.key(text));
        if (whole != null) {
            return whole;
        }
        String code = prefix > 0 && text.length() > prefix ? text.substring(0, prefix) : text;
        return meanings.getOrDefault(Names.key(code), code);
    }

    public boolean hasCodes(String column) {
        return codes.containsKey(column) || prefix(column) > 0;
    }

    public @Nullable AgeUnits ageUnits() {
        return ageUnits;
    }

    public Map<String, List<String>> where() {
        return lists("where");
    }

    public Map<String, List<String>> exclude() {
        return lists("exclude");
    }

    private int prefix(String column) {
        return options.section("prefixes").integer(column, 1, 20, 0);
    }

    private Map<String, List<String>> lists(String key) {
        Options section = options.section(key);
        Map<String, List<String>> lists = new LinkedHashMap<>();
        section.keys().forEach(column -> lists.put(column, section.has(column) ? section.texts(column) : List.of("")));
        return lists;
    }

    private Optional<String> text(String key) {
        return options.has(key) ? Optional.of(options.text(key)) : Optional.empty();
    }

    private Optional<String> choice(String key, List<String> choices) {
        return text(key).map(given -> options.choice(key, choices));
    }
}
