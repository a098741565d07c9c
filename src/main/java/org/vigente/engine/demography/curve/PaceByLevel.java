package org.vigente.engine.demography.curve;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Summaries;

/**
 * How fast an indicator changed in other countries when they stood at a level: a straight line from each listed level to
 * the next, and flat beyond the ends. The shipped figures are medians over decades, fitted by src/build/fit-defaults.
 */
public record PaceByLevel(double[] levels, double[] paces) {
    public static final String FILE = "pace-by-level.csv";

    /** The yearly change of ln TFR, by TFR. */
    public static final PaceByLevel FERTILITY = shipped("tfr");

    /** The yearly gain in years, by the mean of the two sexes' life expectancies. */
    public static final PaceByLevel LIFE_EXPECTANCY = shipped("e0");

    public PaceByLevel {
        Require.increasing("quantity.the-levels", levels);
        Require.length("quantity.the-paces", paces, levels.length);
    }

    public double at(double level) {
        return Summaries.interpolated(levels, paces, level);
    }

    public double lowest() {
        return levels[0];
    }

    public double highest() {
        return levels[levels.length - 1];
    }

    private static PaceByLevel shipped(String indicator) {
        try (InputStream in = Objects.requireNonNull(PaceByLevel.class.getResourceAsStream(FILE), FILE)) {
            List<String[]> rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .filter(row -> row[0].equals(indicator))
                    .toList();
            return new PaceByLevel(column(rows, 1), column(rows, 2));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] column(List<String[]> rows, int column) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
    }
}
