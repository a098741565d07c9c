package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.setting.SettingKey;

/** One entry under a study's {@code observations}, with its further settings. */
public record SourceUse(String source, Kind kind, Options options) {

    /** They say how to read a file, and leave the definition with it. */
    private static final List<String> FILE_KEYS = List.of("where", "mapping", "covers");

    /** These two may stand beside any file. */
    public static final SettingKey WHERE = SettingKey.of("file.where", SettingKey.ValueType.FREE);

    public static final SettingKey MAPPING = SettingKey.of("file.mapping", SettingKey.ValueType.FREE);
    private static final SettingKey SOURCE =
            SettingKey.text("observations.source").required();
    private static final SettingKey KIND =
            SettingKey.choice("observations.kind", Kind.labels()).orElse("").required();
    public static final SettingKey COVERS = SettingKey.choice("observations.covers", "occurrence", "registration");
    private static final SettingKey LAG = SettingKey.text("observations.lag").orElse(6);
    private static final SettingKey BOUNDARIES = SettingKey.choice("observations.boundaries", "dated", "latest");
    public static final SettingKey CENSUS_DATE = SettingKey.date("transitions.census-date");
    public static final SettingKey INTERVAL =
            SettingKey.integer("transitions.interval", 1, 20).orElse(5);
    private static final SettingKey SUPPRESSED_BELOW =
            SettingKey.integer("transitions.suppressed-below", 0, 100).orElse(0);
    private static final List<SettingKey> COMMON = List.of(
            SOURCE,
            KIND,
            SettingKey.table("observations.file"),
            SettingKey.table("observations.files").list(),
            WHERE,
            MAPPING,
            COVERS,
            LAG,
            BOUNDARIES);
    public static final SettingKey KEY = SettingKey.section(
                    "observations",
                    Stream.concat(COMMON.stream(), Arrays.stream(Kind.values()).flatMap(kind -> keysOf(kind).stream()))
                            .distinct()
                            .toList())
            .list();

    /** A source that is listed twice for one kind, with two files, is one source with its first entry's settings. */
    static List<SourceUse> listedIn(Options root) {
        List<SourceUse> entries = entries(root);
        return entries.stream().filter(use -> use.firstIn(entries).equals(use)).toList();
    }

    /** A warning for each setting under {@code observations} that is accepted, but has no effect. */
    public static List<Message> ignoredSettings(Options root) {
        List<SourceUse> entries = entries(root);
        List<Message> warnings = new ArrayList<>();
        for (SourceUse use : entries) {
            Options entry = use.options;
            Options first = use.firstIn(entries).options;
            for (String key : entry.keys().stream().filter(entry::has).toList()) {
                if (FILE_KEYS.contains(key)) {
                    warnings.add(entry.about(key, Message.of("settings.ignored-without-file")));
                } else if (!entry.agreesWith(first, key) && !datesItsFile(key, first)) {
                    warnings.add(entry.about(
                            key, Message.of("settings.ignored-second-entry", use.kind, use.source, first.line())));
                }
            }
        }
        return warnings;
    }

    /** Where the first entry takes every census, a later entry's date gives its own file a year. */
    private static boolean datesItsFile(String key, Options first) {
        return key.equals("census-date") && !first.has(key);
    }

    /** Refuses a key that an entry of its kind does not take. */
    public static void requireKnownKeys(Options entry) {
        List<SettingKey> keys = new ArrayList<>(COMMON);
        if (entry.has(KIND)) {
            keys.addAll(keysOf(Kind.of(entry.choice(KIND))));
        }
        entry.allow(SettingKey.names(keys));
    }

    private static List<SourceUse> entries(Options root) {
        List<SourceUse> entries = new ArrayList<>();
        for (Options entry : root.sections("observations")) {
            requireKnownKeys(entry);
            var use = new SourceUse(entry.text(SOURCE), Kind.of(entry.text(KIND)), entry);
            use.lagMonths();
            use.inLatestBoundaries();
            Heaping.isCorrected(entry);
            use.censusDate();
            use.interval();
            use.suppressedBelow();
            entries.add(use);
        }
        return entries;
    }

    private SourceUse firstIn(List<SourceUse> entries) {
        return entries.stream()
                .filter(other -> other.source.equals(source) && other.kind == kind)
                .findFirst()
                .orElseThrow();
    }

    /** How long after its period a count without a registration date is taken to be known. */
    public int lagMonths() {
        String text = options.text(LAG);
        if (!text.matches("\\d{1,3}\\s*(m|months?)?")) {
            throw options.invalid("lag", Message.of("settings.not-months", text));
        }
        return Integer.parseInt(text.replaceAll("\\D", ""));
    }

    /** The day of the census that a source of transitions is read for. Without it, all its censuses are read. */
    public Optional<LocalDate> censusDate() {
        return options.has(CENSUS_DATE) ? Optional.of(options.date(CENSUS_DATE)) : Optional.empty();
    }

    /** The years between the two residences of a source of transitions. */
    public int interval() {
        return options.integer(INTERVAL);
    }

    /** The count below which a table of transitions leaves its cells empty; 0 if a missing cell means nobody. */
    public int suppressedBelow() {
        return options.integer(SUPPRESSED_BELOW);
    }

    /** Whether its regions have been recoded to the latest boundaries, instead of being those of each event's date. */
    public boolean inLatestBoundaries() {
        return options.choice(BOUNDARIES).equals("latest");
    }

    private static List<SettingKey> keysOf(Kind kind) {
        return switch (kind) {
            case DEATHS -> List.of(Heaping.KEY);
            case TRANSITIONS -> List.of(CENSUS_DATE, INTERVAL, SUPPRESSED_BELOW);
            case CROSSINGS -> CrossingKeys.ALL;
            default -> List.of();
        };
    }
}
