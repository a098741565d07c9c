package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;

/**
 * Tells a table's totals from its details, so that nobody is counted twice. A row's level is the set of columns in
 * which it says "total". Each year keeps its finest level of region and month, and within those its finest level of
 * everything else: a total stays only where it is all there is.
 */
final class Totals {
    /** The share by which a printed total may differ from its rows, as rounding makes it. */
    private static final double ROUNDING = 1e-4;

    private final long outerColumns;
    private final Map<String, Levels> years = new HashMap<>();
    private final Map<Part, Levels> parts = new HashMap<>();
    private final Map<String, Map<Long, Double>> sums = new TreeMap<>();

    /** The rows of one year, month and region. */
    record Part(String year, String month, String region) {}

    private static final class Levels {
        private final Map<Long, Long> rows = new HashMap<>(2);
        private long finest;
        /** For each age, the narrowest group that starts at it; open groups count as the widest. */
        private short @Nullable [] narrowest;

        void see(long level) {
            long count = rows.merge(level, 1L, Long::sum);
            int lead = Long.bitCount(finest) - Long.bitCount(level);
            if (rows.size() == 1 || lead > 0 || (lead == 0 && count > rows.getOrDefault(finest, 0L))) {
                finest = level;
            }
        }
    }

    /** The argument has a bit for the columns of region and of month. */
    Totals(long outerColumns) {
        this.outerColumns = outerColumns;
    }

    void see(Part part, long level) {
        years.computeIfAbsent(part.year(), year -> new Levels()).see(level & outerColumns);
        parts.computeIfAbsent(part, key -> new Levels()).see(level & ~outerColumns);
    }

    void seeAge(Part part, int age, int span) {
        Levels levels = parts.computeIfAbsent(part, key -> new Levels());
        if (levels.narrowest == null) {
            levels.narrowest = new short[Cell.MAX_AGE + 1];
        }
        if (levels.narrowest[age] == 0 || width(span) < levels.narrowest[age]) {
            levels.narrowest[age] = width(span);
        }
    }

    boolean isFinest(Part part, long level) {
        Levels year = years.get(part.year());
        Levels own = parts.get(part);
        return year == null || own == null || level == (year.finest | own.finest);
    }

    /**
     * Whether an age group is the sum of narrower ones, as 0-4 is above 0, 1, 2, 3 and 4.
     *
     * @throws BadCell if it overlaps a narrower one without being made up of such
     */
    boolean isSubtotal(Part part, int age, int span, String column, String label) {
        Levels levels = parts.get(part);
        short[] narrowest = levels == null ? null : levels.narrowest;
        if (narrowest == null || narrowest[age] >= width(span)) {
            return false;
        }
        int steps = 0;
        int next = age;
        while (next <= Cell.MAX_AGE && next < age + width(span) && narrowest[next] > 0) {
            next += narrowest[next];
            steps++;
        }
        if (next == age + span || (span == Cell.OPEN && steps > 1)) {
            return true;
        }
        throw new BadCell(column, label, "It overlaps a narrower group. Leave one out with 'exclude' in a mapping.");
    }

    /** Adds a row's count to the details of its year (level 0), or to a printed total. */
    void add(String year, long level, double count) {
        sums.computeIfAbsent(year, key -> new TreeMap<>()).merge(level, count, Double::sum);
    }

    /** Says whether the totals that were left out agree with the rows that were kept. */
    void report(ReadingNotes notes) {
        List<String> differences = new ArrayList<>();
        sums.forEach((year, levels) -> {
            double kept = levels.getOrDefault(0L, 0.0);
            levels.values().stream()
                    .filter(printed -> Math.abs(printed - kept) > 0.5 + ROUNDING * Math.abs(kept))
                    .findFirst()
                    .ifPresent(printed -> differences.add(
                            (year + " prints " + Math.round(printed) + " but has " + Math.round(kept)).strip()));
        });
        if (!differences.isEmpty()) {
            notes.warn("Rows of totals are left out, and differ from the sum of the rows kept: "
                    + ReadingNotes.some(differences) + ".");
        } else if (sums.values().stream().anyMatch(levels -> levels.size() > 1)) {
            notes.add("Rows of totals are left out. They agree with the rows kept.");
        }
        sums.clear();
    }

    private static short width(int span) {
        return (short) (span == Cell.OPEN ? 2 * Cell.MAX_AGE : span);
    }
}
