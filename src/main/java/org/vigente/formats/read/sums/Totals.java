package org.vigente.formats.read.sums;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.notes.ReadingNotes;

/**
 * Tells a table's totals from its details, so that nobody is counted twice. A row's level is the set of columns in
 * which it says "total". Each year keeps its finest level of region and month, and within those its finest level of
 * everything else: a total stays only where it is all there is.
 */
public final class Totals {
    /** The share by which a printed total may differ from its rows, as rounding makes it. */
    private static final double ROUNDING = 1e-4;

    private final long outerColumns;
    private final Map<String, Levels> years = new HashMap<>();
    private final Map<TotalledPart, Levels> parts = new HashMap<>();
    private final Map<String, Map<Long, Double>> sums = new TreeMap<>();

    /** The rows of one year, month and region. */
    public record TotalledPart(String year, String month, String region) {}

    private static final class Levels {
        private final Map<Long, Long> rows = new HashMap<>(2);
        private long finest;

        void see(long level) {
            long count = rows.merge(level, 1L, Long::sum);
            int lead = Long.bitCount(finest) - Long.bitCount(level);
            if (rows.size() == 1 || lead > 0 || (lead == 0 && count > rows.getOrDefault(finest, 0L))) {
                finest = level;
            }
        }
    }

    /** The argument has a bit for the columns of region and of month. */
    public Totals(long outerColumns) {
        this.outerColumns = outerColumns;
    }

    public void see(TotalledPart part, long level) {
        years.computeIfAbsent(part.year(), year -> new Levels()).see(level & outerColumns);
        parts.computeIfAbsent(part, key -> new Levels()).see(level & ~outerColumns);
    }

    public boolean isFinest(TotalledPart part, long level) {
        Levels year = years.get(part.year());
        Levels own = parts.get(part);
        return year == null || own == null || level == (year.finest | own.finest);
    }

    /** Adds a row's count to the details of its year (level 0), or to a printed total. */
    public void add(String year, long level, double count) {
        sums.computeIfAbsent(year, key -> new TreeMap<>()).merge(level, count, Double::sum);
    }

    /** Says whether the totals that were left out agree with the rows that were kept. */
    public void report(ReadingNotes notes, List<Choice> choices) {
        List<Message> differences = new ArrayList<>();
        sums.forEach((year, levels) -> {
            double kept = levels.getOrDefault(0L, 0.0);
            levels.values().stream()
                    .filter(printed -> Math.abs(printed - kept) > 0.5 + ROUNDING * Math.abs(kept))
                    .findFirst()
                    .ifPresent(printed -> differences.add(
                            year.isEmpty()
                                    ? Message.of("read.prints", printed, kept)
                                    : Message.of("read.year-prints", year, printed, kept)));
        });
        if (!differences.isEmpty()) {
            notes.warn(Message.of("read.totals-differ", ReadingNotes.some(differences)), choices);
        } else if (sums.values().stream().anyMatch(levels -> levels.size() > 1)) {
            notes.add(Message.of("read.totals-agree"));
            double most = sums.values().stream()
                    .flatMap(levels ->
                            levels.values().stream().map(printed -> Math.abs(printed - levels.getOrDefault(0L, 0.0))))
                    .reduce(0.0, Math::max);
            if (most >= 1) {
                notes.add(Message.of("read.totals-nearly", Math.round(most)));
            }
        }
        sums.clear();
    }
}
