package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.formats.read.layout.RawRow;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;

/** Finds the columns that add up to a table's count. They hold its parts, whatever their headers suggest. */
final class ColumnSums {
    private static final int SAMPLE = 200;
    private static final double ROUNDING = 0.001;

    private ColumnSums() {}

    /** The longest run of neighbours, among columns of numbers, that sums to the count in every row. */
    static List<String> partsOf(String count, List<String> numeric, List<RawRow> rows) {
        List<RawRow> sample = rows.stream()
                .filter(row -> row.header().names().contains(count))
                .limit(SAMPLE)
                .toList();
        List<double[]> figures = new ArrayList<>();
        numeric.forEach(column -> figures.add(figuresIn(column, sample)));
        double[] totals = figuresIn(count, sample);
        List<String> parts = List.of();
        for (int from = 0; from < numeric.size() && !sample.isEmpty(); from++) {
            var sums = new double[totals.length];
            for (int to = from; to < numeric.size() && sums[0] <= totals[0] * (1 + ROUNDING); to++) {
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += figures.get(to)[i];
                }
                if (to - from >= Math.max(1, parts.size())
                        && IntStream.range(0, sums.length)
                                .allMatch(i -> Math.abs(sums[i] - totals[i]) <= ROUNDING * totals[i])) {
                    parts = numeric.subList(from, to + 1);
                }
            }
        }
        return parts;
    }

    /** The decimal mark is not settled yet, so marks of thousands are dropped and fractions do not add up. */
    private static double[] figuresIn(String column, List<RawRow> rows) {
        return rows.stream()
                .mapToDouble(row -> {
                    int at = row.header().names().indexOf(column);
                    String cell = at < 0 ? "" : row.cells()[at];
                    String plain = NumberSpelling.plain(cell.replaceAll("[.,](?=\\d{3}\\b)", ""), '.');
                    return plain != null ? Double.parseDouble(plain) : Labels.isMissing(cell) ? 0 : Double.NaN;
                })
                .toArray();
    }
}
