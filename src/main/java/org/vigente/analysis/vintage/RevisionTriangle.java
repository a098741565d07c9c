package org.vigente.analysis.vintage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * One series as each vintage gave it: periods down, vintages across. A period's revision is its last figure less its
 * first, so a positive mean says that first figures were too low.
 *
 * @param revised how many periods have two figures or more; the means are over these, and null if there are none
 * @param relativeMeanAbsoluteRevision the absolute revisions' sum over that of the last figures
 */
public record RevisionTriangle(
        List<Vintage> vintages,
        List<TriangleRow> periods,
        int revised,
        @Nullable Double meanRevision,
        @Nullable Double meanAbsoluteRevision,
        @Nullable Double relativeMeanAbsoluteRevision) {

    /** A version, with the time at which it was computed or released. */
    public record Vintage(int version, Instant time) {}

    /** A period's figure in each vintage; null where it had none, or it is withheld. */
    public record TriangleRow(
            String period,
            List<@Nullable Double> values,
            @Nullable Double revision) {}

    /**
     * Lays the series side by side.
     *
     * @param series each vintage's figures by period
     * @param isSmall a figure is withheld if it differs by a small count from one shown before it
     */
    public static RevisionTriangle of(
            List<Vintage> vintages, List<Map<String, Double>> series, DoublePredicate isSmall) {
        SortedSet<String> periods = new TreeSet<>();
        series.forEach(figures -> periods.addAll(figures.keySet()));
        List<TriangleRow> rows = new ArrayList<>();
        int revised = 0;
        double sum = 0;
        double absolute = 0;
        double level = 0;
        for (String period : periods) {
            List<@Nullable Double> values = new ArrayList<>();
            List<Double> shown = new ArrayList<>();
            for (Map<String, Double> figures : series) {
                double value = Objects.requireNonNullElse(figures.get(period), Double.NaN);
                boolean shows =
                        !Double.isNaN(value) && shown.stream().noneMatch(earlier -> isSmall.test(value - earlier));
                values.add(shows ? value : null);
                if (shows) {
                    shown.add(value);
                }
            }
            Double revision = null;
            if (shown.size() > 1) {
                double last = shown.get(shown.size() - 1);
                revision = last - shown.get(0);
                revised++;
                sum += revision;
                absolute += Math.abs(revision);
                level += Math.abs(last);
            }
            rows.add(new TriangleRow(period, values, revision));
        }
        return new RevisionTriangle(
                vintages, rows, revised, ratio(sum, revised), ratio(absolute, revised), ratio(absolute, level));
    }

    private static @Nullable Double ratio(double sum, double over) {
        return over > 0 ? sum / over : null;
    }
}
