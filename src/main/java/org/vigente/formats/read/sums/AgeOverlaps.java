package org.vigente.formats.read.sums;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.AgeGroup;

/**
 * Keeps, of the age groups in each series, those that cover the most ages in the most detail without overlapping. A
 * series is the rows that differ in age alone.
 */
public final class AgeOverlaps {
    private final String column;
    private final Map<String, int[]> hours = new HashMap<>();
    private final Map<Long, List<AgeGroupRow>> series = new HashMap<>();
    private final Set<String> sums = new LinkedHashSet<>();
    private final Set<String> doubtful = new LinkedHashSet<>();
    private final boolean needed;

    private enum Fate {
        KEPT,
        LEFT_OUT,
        REFUSED
    }

    private static final class AgeGroupRow {
        final String label;
        final int from;
        final int to;
        double count;
        Fate fate = Fate.KEPT;

        AgeGroupRow(String label, int[] hours) {
            this.label = label;
            this.from = hours[0];
            this.to = hours[1];
        }

        boolean holds(AgeGroupRow other) {
            return from <= other.from && other.to <= to && other.width() < width();
        }

        int width() {
            return to - from;
        }
    }

    public AgeOverlaps(String column, Collection<String> labels) {
        this.column = column;
        for (String label : labels) {
            int[] range = AgeGroup.hours(label);
            if (range != null) {
                hours.put(label, range);
            }
        }
        List<int[]> ranges = hours.values().stream()
                .sorted(Comparator.comparingInt(range -> range[0]))
                .toList();
        this.needed = labels.contains(AgeGroup.OPEN_ENDED)
                || IntStream.range(1, ranges.size()).anyMatch(i -> ranges.get(i)[0] < ranges.get(i - 1)[1]);
    }

    /** Whether any labels overlap at all. If none do, no row need be seen. */
    public boolean isNeeded() {
        return needed;
    }

    /** The count is NaN in a table of rates. */
    public void see(long key, String label, double count) {
        int[] range = hours.get(label);
        if (range == null) {
            return;
        }
        List<AgeGroupRow> entries = series.computeIfAbsent(key, any -> new ArrayList<>(2));
        AgeGroupRow entry = find(entries, label);
        if (entry == null) {
            entry = new AgeGroupRow(label, range);
            entries.add(entry);
        }
        entry.count += count;
    }

    public void settle(ReadingNotes notes) {
        series.values().forEach(this::settle);
        if (!doubtful.isEmpty()) {
            notes.warn(Message.of("read.ages-overlap", ReadingNotes.some(new TreeSet<>(doubtful))));
        }
        sums.removeAll(doubtful);
        if (!sums.isEmpty()) {
            notes.add(Message.of("read.ages-left-out", ReadingNotes.some(new TreeSet<>(sums))));
        }
    }

    /**
     * The label under which a row is counted, or null if it is left out.
     *
     * @throws BadCell if it overlaps a group that is kept, and also has ages that none of them has
     */
    @Nullable
    public String labelOf(long key, String label) {
        List<AgeGroupRow> entries = series.getOrDefault(key, List.of());
        if (label.equals(AgeGroup.OPEN_ENDED)) {
            int end = entries.stream()
                    .filter(entry -> entry.fate == Fate.KEPT)
                    .mapToInt(entry -> entry.to)
                    .max()
                    .orElse(0);
            return AgeGroup.openFrom(end);
        }
        AgeGroupRow entry = find(entries, label);
        if (entry != null && entry.fate == Fate.REFUSED) {
            throw new BadCell(column, CellText.shown(label), Message.of("read.fix.overlap"));
        }
        return entry == null || entry.fate == Fate.KEPT ? label : null;
    }

    private void settle(List<AgeGroupRow> entries) {
        List<AgeGroupRow> open = new ArrayList<>();
        for (AgeGroupRow entry : entries) {
            AgeGroupRow twin = open.stream()
                    .filter(other -> other.from == entry.from && other.to == entry.to)
                    .findFirst()
                    .orElse(null);
            // Two spellings of one age are added, unless one repeats the other.
            if (twin == null) {
                open.add(entry);
            } else if (twin.count == entry.count && entry.count > 10) {
                leaveOut(entry, false);
            }
        }
        open.sort(Comparator.comparingInt(entry -> -entry.width()));
        for (AgeGroupRow whole : List.copyOf(open)) {
            List<AgeGroupRow> inside = open.stream().filter(whole::holds).toList();
            if (inside.isEmpty() || whole.fate != Fate.KEPT) {
                continue;
            }
            List<AgeGroupRow> parts = finest(inside);
            double lacking =
                    whole.count - parts.stream().mapToDouble(part -> part.count).sum();
            double rounding = 0.5 + 1e-4 * Math.abs(whole.count);
            boolean rates = Double.isNaN(lacking);
            if (whole.to == AgeGroup.HOURS_A_YEAR && whole.from == 0) {
                inside.forEach(part -> leaveOut(part, rates || lacking >= -rounding));
            } else if (Math.abs(lacking) <= rounding
                    || covered(whole, parts)
                    || (rates && whole.to > Cell.MAX_AGE * AgeGroup.HOURS_A_YEAR && parts.size() > 1)) {
                leaveOut(whole, rates || Math.abs(lacking) <= rounding);
            }
            open.removeIf(entry -> entry.fate != Fate.KEPT);
        }
        List<AgeGroupRow> kept = finest(open);
        for (AgeGroupRow entry : open) {
            if (!kept.contains(entry) && covered(entry, kept)) {
                leaveOut(entry, false);
            } else if (!kept.contains(entry)) {
                entry.fate = Fate.REFUSED;
            }
        }
    }

    private void leaveOut(AgeGroupRow entry, boolean certain) {
        entry.fate = Fate.LEFT_OUT;
        (certain ? sums : doubtful).add(CellText.shown(entry.label));
    }

    /** Weighted interval scheduling: an hour covered outweighs any number of groups. */
    private static List<AgeGroupRow> finest(List<AgeGroupRow> entries) {
        List<AgeGroupRow> byEnd = entries.stream()
                .sorted(Comparator.comparingInt(entry -> entry.to))
                .toList();
        var best = new long[byEnd.size() + 1];
        var before = new int[byEnd.size()];
        for (int i = 0; i < byEnd.size(); i++) {
            before[i] = i;
            while (before[i] > 0 && byEnd.get(before[i] - 1).to > byEnd.get(i).from) {
                before[i]--;
            }
            best[i + 1] =
                    Math.max(best[i], best[before[i]] + 1_000L * byEnd.get(i).width() + 1);
        }
        List<AgeGroupRow> chosen = new ArrayList<>();
        int end = byEnd.size();
        while (end > 0) {
            if (best[end] == best[end - 1]) {
                end--;
            } else {
                chosen.add(byEnd.get(end - 1));
                end = before[end - 1];
            }
        }
        return chosen;
    }

    private static boolean covered(AgeGroupRow entry, List<AgeGroupRow> disjoint) {
        return disjoint.stream()
                        .mapToInt(other -> Math.max(0, Math.min(entry.to, other.to) - Math.max(entry.from, other.from)))
                        .sum()
                == entry.width();
    }

    private static @Nullable AgeGroupRow find(List<AgeGroupRow> entries, String label) {
        for (AgeGroupRow entry : entries) {
            if (entry.label.equals(label)) {
                return entry;
            }
        }
        return null;
    }
}
