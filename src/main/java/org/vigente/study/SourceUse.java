package org.vigente.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.observation.Kind;

/** One entry under a study's {@code observations}, with its further settings. */
public record SourceUse(String source, Kind kind, Options options) {
    private static final int DEFAULT_LAG_MONTHS = 6;
    private static final int DEFAULT_INTERVAL = 5;

    /** A source that is listed twice for one kind, with two files, is one source in its first place. */
    static List<SourceUse> listedIn(Options root) {
        List<SourceUse> uses = new ArrayList<>();
        for (Options entry : root.sections("observations")) {
            List<String> keys = new ArrayList<>(
                    List.of("source", "kind", "file", "where", "mapping", "covers", "lag", "boundaries"));
            if (entry.has("kind")) {
                keys.addAll(entry.text("kind").equals(Kind.DEATHS.label()) ? List.of(Heaping.KEY) : List.of());
                keys.addAll(keysOf(Kind.of(entry.choice("kind", Kind.labels()))));
            }
            entry.allow(keys);
            var use = new SourceUse(entry.text("source"), Kind.of(entry.text("kind")), entry);
            use.lagMonths();
            use.inLatestBoundaries();
            Heaping.isCorrected(entry);
            use.censusDate();
            use.interval();
            use.suppressedBelow();
            if (uses.stream().noneMatch(other -> other.source.equals(use.source) && other.kind == use.kind)) {
                uses.add(use);
            }
        }
        return List.copyOf(uses);
    }

    /** How long after its period a count without a registration date is taken to be known. */
    public int lagMonths() {
        String text = options.text("lag", Integer.toString(DEFAULT_LAG_MONTHS));
        if (!text.matches("\\d{1,3}\\s*(m|months?)?")) {
            throw options.invalid("lag", "'" + text + "' is not a number of months. Write it as 6 or 6 months.");
        }
        return Integer.parseInt(text.replaceAll("\\D", ""));
    }

    /** The day of the census that a source of transitions is read for. Without it, all its censuses are read. */
    public Optional<LocalDate> censusDate() {
        return options.has("census-date") ? Optional.of(options.date("census-date")) : Optional.empty();
    }

    /** The years between the two residences of a source of transitions. */
    public int interval() {
        return options.integer("interval", 1, 20, DEFAULT_INTERVAL);
    }

    /** The count below which a table of transitions leaves its cells empty; 0 if a missing cell means nobody. */
    public int suppressedBelow() {
        return options.integer("suppressed-below", 0, 100, 0);
    }

    /** Whether its regions have been recoded to the latest boundaries, instead of being those of each event's date. */
    public boolean inLatestBoundaries() {
        return options.choice("boundaries", List.of("dated", "latest")).equals("latest");
    }

    private static List<String> keysOf(Kind kind) {
        return switch (kind) {
            case TRANSITIONS -> List.of("census-date", "interval", "suppressed-below");
            case CROSSINGS ->
                List.of("scale", "citizen", "post", "totals", "female-share", "age-pattern", "regional-shares");
            default -> List.of();
        };
    }
}
