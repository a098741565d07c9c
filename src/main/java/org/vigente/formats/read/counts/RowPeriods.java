package org.vigente.formats.read.counts;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.layout.TitleDates;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.table.TidyTable;

/** The period of each row, from its canonical text and from what the titles and the options say of the table's years. */
final class RowPeriods {
    private static final int JUNE = 6;
    private static final int FEWEST_WEEKS = 4;

    private final Map<String, Period> periods = new HashMap<>();
    private final Map<YearMonth, Integer> weeks = new TreeMap<>();
    private final TitleDates titles;
    private final boolean oneYear;
    private final boolean stated;
    private final int yearEnds;
    private final boolean stocks;
    private final @Nullable MonthDay stockDay;
    private final Map<Period, String> stockDates = new HashMap<>();
    private boolean splitYears;
    private boolean wholeYears;

    /**
     * Starts on a table.
     *
     * @param oneYear whether it has no column of time
     * @param byYears whether it has no column of dates or of months, which are the calendar's whatever its years are
     */
    RowPeriods(TidyTable table, Kind kind, boolean toJune, boolean oneYear, boolean byYears) {
        this.titles = table.titleDates();
        this.oneYear = oneYear;
        int given = table.mapping().yearEnds();
        this.stated = given > 0 || toJune;
        int ends = given > 0 ? given : toJune ? JUNE : titles.yearEnds();
        this.yearEnds = byYears ? ends : 0;
        this.stocks = kind == Kind.POPULATION;
        this.stockDay = stocks && byYears && !stated ? table.referenceDay() : null;
        if (!byYears && ends % 12 != 0 && !table.columns().contains("event_date")) {
            table.notes().warn(Message.of("read.fiscal-months"));
        }
    }

    Period of(String text) {
        Period period = periods.computeIfAbsent(text, this::parse);
        // A stock keeps only its month, in which the people of two days would be added.
        String first = stocks ? stockDates.computeIfAbsent(period, any -> text) : text;
        if (!first.equals(text)) {
            throw new BadCell("event_date", text, Message.of("read.fix.stock-month", first));
        }
        return period;
    }

    /** The text as an event would carry it: a day, a month, or the year in which the period ends. */
    String occurred(String text) {
        if (text.length() == 4 || text.length() == 10 || (text.charAt(4) == '-' && Character.isDigit(text.charAt(5)))) {
            return text;
        }
        Period period = of(text);
        return period.months() == 1
                ? Period.yearMonth(period.firstMonth()).toString()
                : Integer.toString(period.lastYear());
    }

    boolean hasAnyIn(String year) {
        return !year.isEmpty() && periods.keySet().stream().anyMatch(text -> text.startsWith(year));
    }

    void report(ReadingNotes notes) {
        List<Choice> ends = Choices.among("year-ends", "3", "6", "9", "12");
        if (stockDay != null && periods.keySet().stream().anyMatch(text -> text.length() == 4)) {
            notes.add(Message.of("read.stock-day", stockDay.getDayOfMonth(), stockDay.getMonthValue()));
        } else if (splitYears && yearEnds == 0) {
            notes.warn(Message.of("read.split-years"), ends);
        } else if (!stated && yearEnds % 12 != 0) {
            notes.add(Message.of("read.years-end", yearEnds));
        } else if (!stated
                && wholeYears
                && weeks.isEmpty()
                && !titles.doubtful().isEmpty()
                && periods.keySet().stream().allMatch(text -> text.length() == 4)) {
            notes.warn(Message.of("read.title-period", titles.doubtful()), ends);
        }
        if (stocks && periods.keySet().stream().anyMatch(text -> text.contains("Q") || text.contains("S"))) {
            notes.warn(Message.of("read.stock-quarters"));
        }
        if (!weeks.isEmpty()) {
            notes.add(Message.of("read.weeks"));
            reportLacking(weeks, DayOfWeek.THURSDAY, notes);
        } else if (!stocks) {
            reportWeeksByDate(notes);
        }
    }

    /** Dates that all fall on one day of the week stand for weeks. */
    private void reportWeeksByDate(ReadingNotes notes) {
        List<LocalDate> days = periods.keySet().stream()
                .filter(text -> text.length() == 10)
                .map(LocalDate::parse)
                .toList();
        if (days.size() >= FEWEST_WEEKS
                && days.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1
                && days.stream()
                        .anyMatch(day -> periods.containsKey(day.plusWeeks(1).toString()))) {
            Map<YearMonth, Integer> seen = new TreeMap<>();
            days.forEach(day -> seen.merge(YearMonth.from(day), 1, Integer::sum));
            reportLacking(seen, days.get(0).getDayOfWeek(), notes);
        }
    }

    private static void reportLacking(Map<YearMonth, Integer> seen, DayOfWeek weekday, ReadingNotes notes) {
        List<YearMonth> lacking = seen.keySet().stream()
                .filter(month -> seen.getOrDefault(month, 0) < timesIn(month, weekday))
                .toList();
        if (!lacking.isEmpty()) {
            notes.warn(Message.of("read.weeks-lacking", ReadingNotes.some(lacking)));
        }
    }

    private Period parse(String text) {
        int year = Integer.parseInt(text, 0, 4, 10);
        if (text.length() == 4) {
            if (stockDay != null) {
                return Period.ofMonth(year, stockDay.getMonthValue());
            }
            if (oneYear && !stated && titles.firstMonth() > 0) {
                return new Period(
                        Period.monthNumber(year, titles.firstMonth()), titles.lastMonth() - titles.firstMonth() + 1);
            }
            wholeYears = true;
            return ending(year, yearEnds == 0 ? 12 : yearEnds);
        }
        if (text.charAt(4) == '/') {
            splitYears = true;
            return ending(year + 1, yearEnds == 0 ? JUNE : yearEnds);
        }
        if (Character.isDigit(text.charAt(5))) {
            return Period.ofMonth(year, Integer.parseInt(text, 5, 7, 10));
        }
        int number = Integer.parseInt(text.substring(6));
        if (text.charAt(5) == 'W') {
            return number == 99 ? Period.ofYear(year) : week(year, number);
        }
        int months = text.charAt(5) == 'Q' ? 3 : 6;
        return new Period(12 * year + (number - 1) * months, months);
    }

    private static Period ending(int year, int month) {
        return new Period(12 * (year - 1) + month, 12);
    }

    /** As ISO 8601 gives a week to the year of its Thursday, so it goes to that day's month. */
    private Period week(int year, int number) {
        LocalDate thursday = LocalDate.of(year, 1, 4).with(DayOfWeek.THURSDAY).plusWeeks(number - 1L);
        YearMonth month = thursday.getYear() > year ? YearMonth.of(year, 12) : YearMonth.from(thursday);
        weeks.merge(month, 1, Integer::sum);
        return Period.ofMonth(year, month.getMonthValue());
    }

    private static long timesIn(YearMonth month, DayOfWeek weekday) {
        return month.atDay(1)
                .datesUntil(month.plusMonths(1).atDay(1))
                .filter(day -> day.getDayOfWeek() == weekday)
                .count();
    }
}
