package org.vigente.analysis.backtest;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;

/** Reads one region's figures over time out of a result. */
record ResultSeries(Result result, String region) {
    /** An indicator by year. */
    NavigableMap<Integer, Double> indicator(String scenario, String indicator) {
        return read(ResultTable.INDICATORS, "value", "scenario", scenario, "indicator", indicator);
    }

    /** An indicator in the years in which it was observed in full. */
    NavigableMap<Integer, Double> observed(String indicator) {
        return read(
                ResultTable.INDICATORS,
                "value",
                "scenario",
                Result.MAIN,
                "indicator",
                indicator,
                "status",
                Status.ESTIMATE.label());
    }

    /** A figure by year or, where the table has months, by month number. Dimensions and their labels alternate. */
    NavigableMap<Integer, Double> read(ResultTable table, String figure, String... where) {
        Map<String, Set<String>> filter = new TreeMap<>(Map.of("region", Set.of(region)));
        for (int i = 0; i < where.length; i += 2) {
            filter.put(where[i], Set.of(where[i + 1]));
        }
        Measure measure = table.measures().get(table.figures().indexOf(figure));
        NavigableMap<Integer, Double> series = new TreeMap<>();
        result.select(table, filter)
                .filter(row -> row.has(measure))
                .forEach(row -> series.put(
                        table.has(Dimension.MONTH) ? 12 * row.year() + row.month() - 1 : row.year(),
                        row.figure(measure)));
        return series;
    }
}
