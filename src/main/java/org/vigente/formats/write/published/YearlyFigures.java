package org.vigente.formats.write.published;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** Part of a table as series by year, with the sexes added together. */
public final class YearlyFigures {
    private final Map<SeriesName, NavigableMap<Integer, Shown>> series = new LinkedHashMap<>();

    /** The label is that of an indicator or a component, or "" in a table that has neither. */
    private record SeriesName(String scenario, String region, String label, Measure measure) {}

    /** One figure. Its value is NaN if it is withheld or does not exist. */
    public record Shown(double value, boolean projected, boolean withheld) {
        public static final Shown MISSING = new Shown(Double.NaN, false, false);

        public boolean exists() {
            return !Double.isNaN(value);
        }

        Shown plus(Shown other) {
            return new Shown(value + other.value, projected, withheld || other.withheld);
        }
    }

    private YearlyFigures() {}

    public static YearlyFigures read(PublishedVersion version, ResultTable table, Map<String, Set<String>> filter) {
        var figures = new YearlyFigures();
        version.forEachRow(table, filter, row -> {
            String scenario = table.has(Dimension.SCENARIO) ? row.scenario() : Result.MAIN;
            String label = table.has(Dimension.INDICATOR)
                    ? row.indicator()
                    : table.has(Dimension.COMPONENT) ? row.component() : "";
            for (Measure measure : table.measures()) {
                figures.series
                        .computeIfAbsent(
                                new SeriesName(scenario, row.region(), label, measure), name -> new TreeMap<>())
                        .merge(
                                row.year(),
                                new Shown(
                                        row.figure(measure),
                                        row.isProjected(),
                                        row.block().isWithheld(row.index())),
                                Shown::plus);
            }
        });
        return figures;
    }

    /** Empty if the table has no such rows. */
    public NavigableMap<Integer, Shown> of(String scenario, String region, String label, Measure measure) {
        return series.getOrDefault(new SeriesName(scenario, region, label, measure), Collections.emptyNavigableMap());
    }

    /** The whole country's, in the central scenario. */
    public NavigableMap<Integer, Shown> national(String label, Measure measure) {
        return of(Result.MAIN, Result.TOTAL, label, measure);
    }

    /** The indicators or components, in the table's order. */
    public List<String> labels() {
        return series.keySet().stream().map(SeriesName::label).distinct().toList();
    }

    public List<String> scenarios() {
        return series.keySet().stream().map(SeriesName::scenario).distinct().toList();
    }

    public SortedSet<Integer> years() {
        SortedSet<Integer> years = new TreeSet<>();
        series.values().forEach(one -> years.addAll(one.keySet()));
        return years;
    }
}
