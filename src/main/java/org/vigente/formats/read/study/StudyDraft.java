package org.vigente.formats.read.study;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.json.JsonText;

/** The commented study that {@code vigente init} writes for a base. */
public final class StudyDraft {
    private static final int YEARS_AHEAD = 30;

    private final String name;
    private final LocalDate date;
    private final Message summary;
    private final Map<Kind, String> observed = new EnumMap<>(Kind.class);
    private String reading = "";

    /**
     * Starts a draft.
     *
     * @param given the base's date; if null, a day of the table's one year, or of the year assumed
     * @param day that day, if the table says it; otherwise it is 30 June
     */
    public StudyDraft(
            String name,
            DataTable base,
            @Nullable LocalDate given,
            @Nullable Integer assumedYear,
            @Nullable MonthDay day) {
        base.require("sex", "age", "population");
        SortedSet<Integer> years = new TreeSet<>();
        for (int row = 0; base.has("year") && row < base.size(); row++) {
            if (!base.isEmpty(row, "population")) {
                years.add(base.integer(row, "year"));
            }
        }
        Integer year = given != null ? Integer.valueOf(given.getYear()) : assumedYear;
        if (year == null ? years.size() != 1 : !years.isEmpty() && !years.contains(year)) {
            Message held = years.isEmpty()
                    ? Message.of("settings.names-no-year")
                    : Message.of(
                            "settings.has-years",
                            years.size() > 6 ? Message.of("core.span", years.first(), years.last()) : years);
            throw BadInputException.of(
                            "settings.base-date-needed",
                            base.file(),
                            held,
                            (day == null ? MonthDay.of(6, 30) : day)
                                    .atYear(years.isEmpty() ? 2020 : years.first())
                                    .toString())
                    .offering(years.stream()
                            .map(one -> Choice.of(Message.verbatim(one.toString()), "year", one.toString()))
                            .toList());
        }
        this.name = name;
        this.date = given != null
                ? given
                : (day == null ? MonthDay.of(6, 30) : day).atYear(year == null ? years.first() : year);
        this.summary = summarise(base, date.getYear());
        for (Kind kind : List.of(Kind.BIRTHS, Kind.DEATHS)) {
            observed.put(kind, "    # file: " + kind.label() + ".csv\n");
        }
    }

    /** Text as a YAML scalar, in quotes only if it needs them. */
    public static String quoted(String text) {
        return text.matches("[\\p{L}\\p{N}/.][\\p{L}\\p{N}/._-]*") && !text.equalsIgnoreCase("null")
                ? text
                : JsonText.quoted(text);
    }

    public LocalDate date() {
        return date;
    }

    public Message summary() {
        return summary;
    }

    /** Sets the base's filter, and its mapping as YAML. */
    public void readWith(Map<String, String> where, @Nullable String mapping) {
        String tests = where.entrySet().stream()
                .map(test -> quoted(test.getKey()) + ": " + quoted(test.getValue()))
                .collect(Collectors.joining(", "));
        reading = (tests.isEmpty() ? "" : "\n  where: {" + tests + "}")
                + (mapping == null ? "" : "\n  mapping: " + mapping);
    }

    public void observe(Kind kind, String reference, String comment) {
        observed.put(kind, "    file: " + quoted(reference) + "    # " + comment + "\n");
    }

    public String text(String baseReference, Language language) {
        var sources = new StringBuilder();
        observed.forEach((kind, file) -> sources.append(
                "  - source: %s-%s\n    kind: %s\n%s".formatted(name, kind.label(), kind.label(), file)));
        int horizon = (date.getYear() + YEARS_AHEAD + 9) / 10 * 10;
        return String.format(
                Locale.ROOT,
                """
            # %s
            name: %s

            # %s
            base:
              file: %s
              date: %s    # %s%s

            horizon: %d    # %s
            # step: 1           # %s
            # open-age: 100     # %s

            # %s
            observations:
            %s  # - {source: migrants, kind: migrations, file: migration.csv}

            # %s
            # fertility: {method: logistic, lower: 1.7, upper: 5.0}
            # mortality: {method: given, file: death-rates.csv}
            # migration: {method: none}

            # %s
            release: {keep-tables: 7d}
            """,
                language.word("draft.top"),
                quoted(name),
                language.word("draft.base", summary),
                quoted(baseReference),
                date,
                language.word("draft.date"),
                reading,
                horizon,
                language.word("draft.horizon"),
                language.word("draft.step"),
                language.word("draft.open-age"),
                language.word("draft.observations"),
                sources,
                language.word("draft.assumptions"),
                language.word("draft.release"));
    }

    private static Message summarise(DataTable base, int year) {
        double people = 0;
        int oldest = 0;
        Set<String> regions = new HashSet<>();
        for (int row = 0; row < base.size(); row++) {
            if ((!base.has("year") || base.integer(row, "year") == year) && !base.isEmpty(row, "population")) {
                people += base.number(row, "population");
                oldest = base.isEmpty(row, "age") ? oldest : Math.max(oldest, base.integer(row, "age"));
                regions.add(base.has("region") ? base.text(row, "region") : "");
            }
        }
        Message all = Message.of("read.init.people", people, year, oldest);
        return regions.size() > 1 ? Message.of("read.init.in-regions", all, regions.size()) : all;
    }
}
