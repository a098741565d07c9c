package org.vigente.engine.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;

/**
 * A study's key {@code release}: what it releases by itself, and who may see it. No result depends on it.
 *
 * @param calendar null if versions are released at once, or only by a person
 * @param status {@code provisional} or {@code final}, for the releases that it makes
 * @param smallCounts the public sees no count above zero and below this
 * @param keepUnreleased how long the tables of a version that was never released are stored; null for ever
 * @param keepTables how long those of any version are, unless it is the latest, or a current or final release
 */
public record ReleasePolicy(
        boolean automatic,
        @Nullable ReleaseCalendar calendar,
        String status,
        GateLimits gates,
        boolean isPublic,
        int smallCounts,
        @Nullable Duration keepUnreleased,
        @Nullable Duration keepTables) {
    public static final String KEY = "release";
    public static final List<String> STATUSES = List.of("provisional", "final");

    private static final List<String> MANUAL = List.of("manual", "never", "none", "off", "false", "no");
    private static final List<String> AT_ONCE =
            List.of("automatic", "auto", "at-once", "immediate", "immediately", "always", "on", "true", "yes");
    private static final String CALENDAR = "calendar";
    private static final String MAX_REVISION = "max-revision";

    private static final SettingKey POPULATION =
            SettingKey.text("release.max-revision.population").orElse("2%");
    private static final SettingKey EVENTS =
            SettingKey.text("release.max-revision.events").orElse("10%");
    private static final SettingKey PROJECTION =
            SettingKey.text("release.max-revision.projection").orElse("25%");
    private static final SettingKey REGION =
            SettingKey.text("release.max-revision.region").orElse("50%");
    private static final SettingKey LIMITS = SettingKey.section(
                    "release.max-revision", POPULATION, EVENTS, PROJECTION, REGION)
            .orWord();
    private static final List<SettingKey> GATE_KEYS = List.of(
            LIMITS,
            SettingKey.text("release.silent-source").orElse("on"),
            SettingKey.text("release.new-warning").orElse("on"));
    private static final SettingKey GATES =
            SettingKey.section("release.gates", GATE_KEYS).orWord().orElse("on");
    private static final SettingKey STATUS = SettingKey.choice("release.status", STATUSES);
    private static final SettingKey PUBLIC = SettingKey.flag("release.public").orElse(false);
    private static final SettingKey SMALL_COUNTS =
            SettingKey.integer("release.small-counts", 0, 1000).orElse(5).orWord();
    private static final SettingKey KEEP_UNRELEASED = SettingKey.duration("release.keep-unreleased");
    private static final SettingKey KEEP_TABLES = SettingKey.duration("release.keep-tables");
    private static final List<SettingKey> OWN_KEYS = List.of(
            SettingKey.text("release.policy").orElse(MANUAL.get(0)),
            SettingKey.text("release.when"),
            STATUS,
            GATES,
            PUBLIC,
            SMALL_COUNTS,
            KEEP_UNRELEASED,
            KEEP_TABLES);
    public static final SettingKey SECTION = SettingKey.section(
                    "release",
                    Stream.of(OWN_KEYS, ReleaseCalendar.KEYS, GATE_KEYS)
                            .flatMap(List::stream)
                            .toList())
            .orWord();

    /**
     * What holds a version. Each limit is a share of the released figure, and is infinite where it is off.
     *
     * @param population for the country in an observed year
     * @param events for its births or deaths in an observed year
     * @param projection for any of the three in a projected year
     * @param region for any of the three in a region, in an observed year
     */
    public record GateLimits(
            double population,
            double events,
            double projection,
            double region,
            boolean silentSource,
            boolean newWarning) {
        /** Whether any gate goes by the monitor's alerts. */
        public boolean readsAlerts() {
            return silentSource || Double.isFinite(events);
        }
    }

    public static ReleasePolicy of(Options root) {
        boolean word = root.isText(KEY);
        Options section = (word ? root.without(KEY) : root).section(SECTION);
        String timing = word ? timing(root, KEY) : timing(section);
        boolean scheduled = !MANUAL.contains(timing) && !AT_ONCE.contains(timing);
        for (String key : SettingKey.names(ReleaseCalendar.KEYS)) {
            if (!scheduled && section.has(key)) {
                throw section.invalid(key, Message.of("settings.needs-calendar"));
            }
        }
        if (timing.equals(CALENDAR) && !section.has("dates")) {
            throw root.invalid(KEY, Message.of("settings.which-calendar"));
        }
        return new ReleasePolicy(
                !MANUAL.contains(timing),
                scheduled ? ReleaseCalendar.of(timing, section) : null,
                section.choice(STATUS),
                gates(section),
                section.flag(PUBLIC),
                isOff(section, "small-counts") ? 0 : section.integer(SMALL_COUNTS),
                section.has(KEEP_UNRELEASED) ? section.duration(KEEP_UNRELEASED) : null,
                section.has(KEEP_TABLES) ? section.duration(KEEP_TABLES) : null);
    }

    private static String timing(Options section) {
        String policy = section.has("policy") ? timing(section, "policy") : "";
        String when = section.has("when") ? timing(section, "when") : "";
        if (!policy.isEmpty() && !when.isEmpty() && MANUAL.contains(policy) != MANUAL.contains(when)) {
            throw section.invalid("when", Message.of("settings.contradicts-policy", when, policy));
        }
        String timing = when.isEmpty() ? policy : when;
        if (section.has("dates") && (timing.isEmpty() || AT_ONCE.contains(timing))) {
            return CALENDAR;
        }
        return timing.isEmpty() ? MANUAL.get(0) : timing;
    }

    private static String timing(Options section, String key) {
        List<String> known = Stream.of(AT_ONCE, MANUAL, ReleaseCalendar.RHYTHMS, List.of(CALENDAR))
                .flatMap(List::stream)
                .toList();
        String word = section.text(key).toLowerCase(Locale.ROOT).replace(' ', '-');
        if (!known.contains(word)) {
            throw section.invalid(
                    key, Message.of("settings.unknown-policy", section.text(key), ReleaseCalendar.RHYTHMS));
        }
        return word;
    }

    /** The gates' keys may stand under {@code gates} or beside it. */
    private static GateLimits gates(Options section) {
        double off = Double.POSITIVE_INFINITY;
        boolean on = isOn(section.isText("gates") ? section : section.without("gates"), "gates", true);
        Options gates =
                section.has(GATES) && !section.isText("gates") ? section.overriddenBy(section.section(GATES)) : section;
        boolean silent = isOn(gates, "silent-source", on);
        boolean warning = isOn(gates, "new-warning", on);
        if (gates.isText(MAX_REVISION)) {
            double all = share(gates, MAX_REVISION, off);
            return new GateLimits(all, all, all, Math.max(all, 0.5), silent, warning);
        }
        Options limits = gates.section(LIMITS);
        return new GateLimits(
                limit(limits, POPULATION, on),
                limit(limits, EVENTS, on),
                limit(limits, PROJECTION, on),
                limit(limits, REGION, on),
                silent,
                warning);
    }

    private static double limit(Options limits, SettingKey key, boolean on) {
        double usual = Double.parseDouble(key.fallback().replace("%", "")) / 100;
        return share(limits, key.name(), on ? usual : Double.POSITIVE_INFINITY);
    }

    private static boolean isOff(Options section, String key) {
        return section.isText(key) && MANUAL.contains(section.text(key));
    }

    private static boolean isOn(Options section, String key, boolean fallback) {
        return section.has(key)
                ? List.of("on", "true", "yes")
                        .contains(section.choice(key, List.of("on", "off", "true", "false", "yes", "no", "none")))
                : fallback;
    }

    /** 5%, 5 and 0.05 are the same. A number that could as well be either needs its sign. */
    private static double share(Options section, String key, double fallback) {
        if (!section.has(key)) {
            return fallback;
        }
        if (isOff(section, key)) {
            return Double.POSITIVE_INFINITY;
        }
        String text = section.text(key).replace(" ", "");
        if (!text.matches("\\d{1,6}(\\.\\d{1,9})?%?")) {
            throw section.invalid(key, Message.of("settings.not-a-percentage", text));
        }
        double value = new BigDecimal(text.replace("%", "")).doubleValue();
        if (!text.endsWith("%") && value > 0.25 && value <= 1) {
            throw section.invalid(key, Message.of("settings.share-or-percentage", text));
        }
        return text.endsWith("%") || value > 1 ? value / 100 : value;
    }
}
