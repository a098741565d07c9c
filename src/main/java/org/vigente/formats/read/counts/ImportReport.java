package org.vigente.formats.read.counts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * How a file was understood, with totals to check against its publisher's.
 *
 * @param rowsRead the tidy rows that passed any filter
 * @param coverage the periods covered, in words
 * @param warnings the notes that somebody should check
 */
public record ImportReport(
        String kind,
        long rowsRead,
        List<String> columnsUsed,
        List<String> columnsIgnored,
        List<YearTotal> totals,
        String coverage,
        List<String> notes,
        List<String> warnings) {

    /**
     * The sum over one year.
     *
     * @param year a calendar year such as 2019, or a span such as "2018-07 to 2019-06"
     * @param measure {@code in}, {@code out} or {@code net}; "" for a count with no direction; for a rate, its name,
     *     and the total is then the number of values
     */
    public record YearTotal(String year, String measure, BigDecimal total) {}

    /** The report as a command prints it. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Read " + rowsRead + " rows of " + kind + ".");
        lines.add("Columns used: " + String.join(", ", columnsUsed));
        if (!columnsIgnored.isEmpty()) {
            lines.add("Columns ignored: " + String.join(", ", columnsIgnored));
        }
        lines.add("Covers: " + coverage);
        lines.add(kind.equals("rates") ? "Values by year:" : "Totals by year:");
        for (YearTotal total : totals) {
            String label = (total.year() + " " + total.measure()).strip();
            lines.add("  %-12s %14s".formatted(label, total.total().toPlainString()));
        }
        notes.forEach(note -> lines.add("Note: " + note));
        warnings.forEach(warning -> lines.add("Check: " + warning));
        return lines;
    }
}
