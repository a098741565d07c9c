package org.vigente.formats.read.counts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.table.TidyTable;

/** Takes the dates of a table of people for their years. The people of two dates in one year must not be added. */
final class CensusDates {
    private final TidyTable table;
    private final String column;
    private final boolean people;
    private final Map<String, Set<String>> datesByYear = new TreeMap<>();

    CensusDates(TidyTable table, String column, boolean people) {
        this.table = table;
        this.column = column;
        this.people = people;
    }

    String yearOf(String period) {
        if (period.length() > 4 && (!people || period.contains("/"))) {
            throw new BadCell(column, period, Message.of("read.fix.year"));
        }
        String year = period.substring(0, Math.min(4, period.length()));
        datesByYear.computeIfAbsent(year, any -> new TreeSet<>()).add(period);
        return year;
    }

    void requireOneAYear() {
        List<String> dates = datesByYear.values().stream()
                .filter(some -> some.size() > 1)
                .flatMap(Set::stream)
                .toList();
        if (!dates.isEmpty()) {
            String header = table.writtenAs(column);
            throw BadInputException.of("read.several-dates", table.file(), header, ReadingNotes.some(dates))
                    .offering(Choices.where(header, dates));
        }
    }
}
