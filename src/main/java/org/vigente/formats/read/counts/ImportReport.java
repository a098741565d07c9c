package org.vigente.formats.read.counts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.notes.Doubt;

/**
 * How a file was understood, with totals to check against its publisher's.
 *
 * @param rowsRead the tidy rows that passed any filter
 * @param coverage the periods covered, in words
 * @param warnings the notes that somebody should check, each with the options of the command line that would settle it
 * @param checks the same, with choices in place of those options
 */
public record ImportReport(
        String kind,
        long rowsRead,
        List<Message> columnsUsed,
        List<Message> columnsIgnored,
        List<YearTotal> totals,
        Message coverage,
        List<Message> notes,
        List<Message> warnings,
        List<Doubt> checks) {

    /** Whether its kind rests on a hint, such as the file's name. */
    public boolean doubtsItsKind() {
        return checks.stream()
                .flatMap(doubt -> doubt.choices().stream())
                .anyMatch(choice -> choice.options().containsKey("kind"));
    }

    /** This report with more to check. */
    public ImportReport with(List<Doubt> more) {
        List<Doubt> all =
                Stream.concat(checks.stream(), more.stream()).distinct().toList();
        return new ImportReport(
                kind,
                rowsRead,
                columnsUsed,
                columnsIgnored,
                totals,
                coverage,
                notes,
                all.stream().map(Doubt::withOptions).toList(),
                all);
    }

    /**
     * The sum over one year.
     *
     * @param year a calendar year such as 2019, or a span such as "2018-07 to 2019-06"
     * @param measure {@code in}, {@code out} or {@code net}; "" for a count with no direction; for a rate, its name,
     *     and the total is then the number of values
     */
    public record YearTotal(String year, String measure, BigDecimal total) {}

    /** The report as a command prints it. */
    public List<Message> lines() {
        List<Message> lines = new ArrayList<>();
        lines.add(Message.of(
                "read.report.rows",
                rowsRead,
                kind.equals("population") ? Message.of("read.population") : Kind.of(kind)));
        lines.add(Message.of("read.report.used", columnsUsed));
        if (!columnsIgnored.isEmpty()) {
            lines.add(Message.of("read.report.ignored", columnsIgnored));
        }
        lines.add(Message.of("read.report.covers", coverage));
        lines.add(Message.of(kind.equals("rates") ? "read.report.values" : "read.report.totals"));
        for (YearTotal total : totals) {
            String label = (total.year() + " " + total.measure()).strip();
            String gap =
                    " ".repeat(Math.max(0, 14 - total.total().toPlainString().length()));
            lines.add(Message.joined("", List.of("  %-12s %s".formatted(label, gap), total.total())));
        }
        notes.forEach(note -> lines.add(Message.of("read.note", note)));
        warnings.forEach(warning -> lines.add(Doubt.of(warning).line()));
        return lines;
    }
}
