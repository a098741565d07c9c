package org.vigente.study;

import java.util.ArrayList;
import java.util.List;
import org.vigente.observation.Kind;

/** One entry under a study's {@code observations}, with its further settings. */
public record SourceUse(String source, Kind kind, Options options) {
    private static final int DEFAULT_LAG_MONTHS = 6;

    /** A source that is listed twice for one kind, with two files, is one source in its first place. */
    static List<SourceUse> listedIn(Options root) {
        List<SourceUse> uses = new ArrayList<>();
        for (Options entry : root.sections("observations")) {
            List<String> keys = new ArrayList<>(List.of("source", "kind", "file", "where", "mapping", "covers", "lag"));
            if (entry.has("kind")) {
                keys.addAll(keysOf(Kind.of(entry.choice("kind", Kind.labels()))));
            }
            entry.allow(keys);
            var use = new SourceUse(entry.text("source"), Kind.of(entry.text("kind")), entry);
            use.lagMonths();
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

    private static List<String> keysOf(Kind kind) {
        return kind == Kind.TRANSITIONS ? List.of("census-date", "interval") : List.of();
    }
}
