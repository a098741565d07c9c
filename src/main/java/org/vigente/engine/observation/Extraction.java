package org.vigente.engine.observation;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;

/**
 * When a table was taken from its register: its last date of registration.
 *
 * @param month negative if it has no such dates
 * @param day {@link Cell#NO_DAY} if it stands for the whole of that month
 */
record Extraction(int month, int day) {
    /** Dates after a silent month are mistyped, if they are no more than this share of the table. */
    private static final double STRAY_SHARE = 0.001;

    static Extraction of(Import table) {
        NavigableMap<Integer, Long> amounts = new TreeMap<>();
        NavigableMap<Integer, Integer> lastDays = new TreeMap<>();
        double total = 0;
        for (Block block : table.blocks()) {
            for (Block.DayTotal day : block.dayTotals()) {
                amounts.merge(day.month(), Math.abs(day.amount()), Long::sum);
                lastDays.merge(day.month(), day.day(), Math::max);
                total += Math.abs(day.amount());
            }
        }
        if (amounts.isEmpty() || amounts.lastKey() < table.lastRegistered()) {
            return new Extraction(table.lastRegistered(), Cell.NO_DAY);
        }
        int last = amounts.lastKey();
        double later = 0;
        for (int month : amounts.descendingKeySet()) {
            if (later > STRAY_SHARE * total) {
                break;
            }
            last = amounts.containsKey(month + 1) ? last : month;
            later += amounts.getOrDefault(month, 0L);
        }
        int day = lastDays.getOrDefault(last, Cell.NO_DAY);
        return new Extraction(last, day >= Period.yearMonth(last).lengthOfMonth() ? Cell.NO_DAY : day);
    }

    /** Whether dates tell on which side of it an event lies. Otherwise the order of arrival must. */
    boolean decides(Cell event) {
        boolean tooCoarse = event.registered() == month && day != Cell.NO_DAY && event.registeredDay() == Cell.NO_DAY;
        return month >= 0 && event.registered() >= 0 && !tooCoarse;
    }

    boolean precedes(Cell event) {
        return event.registered() == month
                ? day != Cell.NO_DAY && event.registeredDay() > day
                : event.registered() > month;
    }
}
