package org.vigente.formats.read.sums;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.notes.ReadingNotes;

/** Finds a year or its quarters listed beside the months that make them up. */
public final class PeriodSums {
    /** Below this, the events of unknown month may equal the others by chance. */
    private static final double LEAST = 20;

    private final Map<String, TreeMap<Integer, Double>> years = new TreeMap<>();
    private final Set<String> leftOut = new HashSet<>();

    /** The period is canonical: a year, or a year with a half, a quarter, a month, a week or a day. */
    public void add(String period, double count) {
        years.computeIfAbsent(yearOf(period), year -> new TreeMap<>()).merge(monthsIn(period), count, Double::sum);
    }

    public void settle(ReadingNotes notes) {
        Set<String> agreed = new TreeSet<>();
        Set<String> doubtful = new TreeSet<>();
        years.forEach((year, sums) -> {
            double finest = sums.firstEntry().getValue();
            sums.tailMap(sums.firstKey(), false).forEach((months, sum) -> {
                if (sum >= LEAST && Math.abs(sum - finest) <= 0.5 + 1e-4 * sum) {
                    leftOut.add(year + " " + months);
                    agreed.add(year);
                } else if (months < 12 || (sum >= LEAST && sum > finest / 2)) {
                    doubtful.add(year);
                }
            });
        });
        if (!agreed.isEmpty()) {
            notes.add(Message.of("read.periods-left-out", ReadingNotes.some(agreed)));
        }
        if (!doubtful.isEmpty()) {
            notes.warn(Message.of("read.periods-overlap", ReadingNotes.some(doubtful)));
        }
    }

    public boolean leavesAnyOut() {
        return !leftOut.isEmpty();
    }

    public boolean isLeftOut(String period) {
        return leftOut.contains(yearOf(period) + " " + monthsIn(period));
    }

    private static String yearOf(String period) {
        return period.substring(0, Math.min(4, period.length()));
    }

    private static int monthsIn(String period) {
        if (period.length() <= 4 || period.contains("/") || period.endsWith("W99")) {
            return 12;
        }
        return period.contains("S") ? 6 : period.contains("Q") ? 3 : 1;
    }
}
