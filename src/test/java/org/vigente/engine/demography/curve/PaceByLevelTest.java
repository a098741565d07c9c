package org.vigente.engine.demography.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Summaries;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** Fits the shipped paces. With -Dvigente.record=true, as src/build/fit-defaults gives it, it writes them. */
class PaceByLevelTest {
    private static final Path SHIPPED =
            Path.of("src/main/resources/org/vigente/engine/demography/curve", PaceByLevel.FILE);
    private static final int FIRST_YEAR = Integer.getInteger("vigente.first-year", 1985);

    /** The last before the pandemic. */
    private static final int LAST_YEAR = Integer.getInteger("vigente.last-year", 2019);

    private static final int DECADE = 10;

    @Test
    void runsStraightBetweenLevelsAndFlatBeyondThem() {
        var pace = new PaceByLevel(new double[] {60, 70}, new double[] {0.4, 0.2});

        assertThat(pace.at(62.5)).isCloseTo(0.35, within(1e-12));
        assertThat(pace.at(30)).isEqualTo(0.4);
        assertThat(pace.at(90)).isEqualTo(0.2);
    }

    @Test
    @Tag("reference")
    @Tag("regression")
    void theShippedPacesAreTheMediansOfTheWorldsDecades() throws IOException {
        List<double[]> fertility = new ArrayList<>();
        List<double[]> expectancy = new ArrayList<>();
        List<String> leftOut =
                List.of(System.getProperty("vigente.left-out", "").split(",", -1));
        try (Stream<Path> countries = Files.list(Shared.path("benchmark/un"))) {
            for (Path country : countries
                    .filter(one -> !leftOut.contains(one.getFileName().toString()))
                    .toList()) {
                Csv series = Csv.read(country.resolve("wpp2024_annual.csv"));
                double[] years = series.numbers("year");
                double[] tfr = series.numbers("tfr");
                double[] women = series.numbers("e0_female");
                double[] men = series.numbers("e0_male");
                for (int t = 0; t + DECADE < years.length; t++) {
                    if (years[t] >= FIRST_YEAR && years[t + DECADE] <= LAST_YEAR) {
                        fertility.add(new double[] {tfr[t], tfr[t + DECADE]});
                        expectancy.add(
                                new double[] {(women[t] + men[t]) / 2, (women[t + DECADE] + men[t + DECADE]) / 2});
                    }
                }
            }
        }
        // Under 2 the transition is over, and another rule holds.
        fertility.removeIf(decade -> decade[0] + decade[1] < 2 * 2);
        String table = "indicator,level,pace,decades\n"
                + rows(
                        "tfr",
                        new double[] {2.5, 3.5, 4.5, 5.5, 6.5},
                        fertility,
                        (from, to) -> StrictMath.log(to / from))
                + rows("e0", new double[] {50, 58, 66, 74, 82}, expectancy, (from, to) -> to - from);
        if (Boolean.getBoolean("vigente.record")) {
            Files.writeString(SHIPPED, table);
        }

        assertThat(SHIPPED).content().isEqualTo(table);
    }

    /** Each decade counts at the level that is nearest to its middle. */
    private static String rows(String indicator, double[] levels, List<double[]> decades, DoubleBinaryOperator change) {
        var rows = new StringBuilder();
        for (double level : levels) {
            double[] paces = decades.stream()
                    .filter(decade -> nearest(levels, (decade[0] + decade[1]) / 2) == level)
                    .mapToDouble(decade -> change.applyAsDouble(decade[0], decade[1]) / DECADE)
                    .toArray();
            rows.append(String.format(
                    Locale.ROOT, "%s,%s,%.4f,%d\n", indicator, level, Summaries.median(paces), paces.length));
        }
        return rows.toString();
    }

    private static double nearest(double[] levels, double value) {
        return levels[
                (int) IntStream.range(1, levels.length)
                        .filter(i -> value > (levels[i - 1] + levels[i]) / 2)
                        .count()];
    }
}
