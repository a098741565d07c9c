package org.vigente.formats.write;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.vintage.RevisionTriangle;
import org.vigente.formats.write.text.Figures;

/** Prints a revision triangle as CSV. */
public final class TriangleCsv {
    private TriangleCsv() {}

    /** A row for each period and a column for each vintage. */
    public static String wide(RevisionTriangle triangle) {
        var text = new StringBuilder("period");
        triangle.vintages().forEach(vintage -> text.append(",version_").append(vintage.version()));
        text.append(",revision\n");
        for (RevisionTriangle.TriangleRow row : triangle.periods()) {
            text.append(row.period());
            row.values().forEach(value -> field(value, text));
            field(row.revision(), text);
            text.append('\n');
        }
        return text.toString();
    }

    /** The long form that JDemetra+ reads (rjd3revisions). It dates vintages by the day, so takes one a day. */
    public static String jdemetra(RevisionTriangle triangle) {
        var text = new StringBuilder("rev_date,time_period,obs_values\n");
        for (int i = 0; i < triangle.vintages().size(); i++) {
            LocalDate day = LocalDate.ofInstant(triangle.vintages().get(i).time(), ZoneOffset.UTC);
            for (RevisionTriangle.TriangleRow row : triangle.periods()) {
                Double value = row.values().get(i);
                if (value != null) {
                    field(
                            value,
                            text.append(day).append(',').append(row.period().replace('-', 'M')));
                    text.append('\n');
                }
            }
        }
        return text.toString();
    }

    private static void field(@Nullable Double value, StringBuilder text) {
        text.append(',');
        if (value != null) {
            Figures.append(value, text);
        }
    }
}
