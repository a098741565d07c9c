package org.vigente.cli.calc.completeness;

import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.completeness.ReportingTriangle;

/** Events by date of occurrence and of registration, as a reporting triangle. */
final class RegistrationColumns {
    static final Calculation.Option AS_OF = new Calculation.Option("as-of", "", Message.of("calc.option.as-of"));

    private RegistrationColumns() {}

    static ReportingTriangle triangle(Rows rows, CalcSettings settings) {
        double[] counts = rows.counts(rows.either("count", "births", "deaths"));
        List<YearMonth> occurred = IntStream.range(0, rows.size())
                .mapToObj(row -> month(rows, row, "event_date"))
                .toList();
        var triangle = new ReportingTriangle(
                occurred.stream().min(Comparator.naturalOrder()).orElseThrow(), lastMonth(rows, settings));
        for (int row = 0; row < counts.length; row++) {
            if (rows.text(row, "registration_date").isEmpty()) {
                triangle.addUndated(occurred.get(row), counts[row]);
            } else {
                triangle.add(occurred.get(row), month(rows, row, "registration_date"), counts[row]);
            }
        }
        return triangle;
    }

    private static YearMonth lastMonth(Rows rows, CalcSettings settings) {
        if (settings.has("as-of")) {
            try {
                return YearMonth.parse(settings.text("as-of"));
            } catch (DateTimeParseException e) {
                throw settings.invalid("as-of", Message.of("calc.not-a-month", settings.text("as-of")));
            }
        }
        return IntStream.range(0, rows.size())
                .filter(row -> !rows.text(row, "registration_date").isEmpty())
                .mapToObj(row -> month(rows, row, "registration_date"))
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> rows.invalid(Message.of("calc.no-registration-date")));
    }

    private static YearMonth month(Rows rows, int row, String column) {
        String date = rows.text(row, column);
        try {
            return YearMonth.parse(date.substring(0, Math.min(date.length(), "2019-12".length())));
        } catch (DateTimeParseException e) {
            throw rows.invalid(row, column, Message.of("calc.write-month"));
        }
    }
}
