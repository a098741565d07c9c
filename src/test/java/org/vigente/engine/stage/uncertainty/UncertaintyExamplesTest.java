package org.vigente.engine.stage.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** The worked examples and the table of priors of docs/methods/uncertainty.md. */
class UncertaintyExamplesTest {
    @Test
    void thePageGivesThePriorsAndTheConstants() throws IOException {
        FittedSpreads shipped = FittedSpreads.SHIPPED;

        assertThat(Files.readString(Path.of("docs/methods/uncertainty.md")))
                .contains(
                        row(ErrorProcess.FERTILITY, false),
                        row(ErrorProcess.MORTALITY, false),
                        row(ErrorProcess.REGIONAL_RATES, false),
                        row(ErrorProcess.MIGRATION, true),
                        row(ErrorProcess.REGIONAL_MIGRATION, true),
                        String.format(
                                Locale.ROOT,
                                "| %.2f | %.2f | %.2f | %.2f | %.2f |",
                                shipped.fertility(),
                                shipped.women(),
                                shipped.men(),
                                shipped.oldAges(),
                                shipped.migration()));
    }

    @Test
    void withNoPastErrorsThePriorsSetTheBounds(@TempDir Path directory) {
        Studies.write(
                directory,
                "base.csv",
                "sex,age,population\nfemale,0-49,5000000\nmale,0-49,5000000\nfemale,50+,1500000\nmale,50+,1500000\n");
        Studies.write(directory, "events.csv", "year,births,deaths\n2020,150000,60000\n");
        LoadedStudy loaded = Studies.load(directory, """
                name: s
                base: {file: base.csv, date: 2020-01-01}
                horizon: 2030
                observations:
                  - {source: births, kind: births, file: events.csv}
                  - {source: deaths, kind: deaths, file: events.csv}
                fertility: {method: targets, tfr: {2030: 1.5}}
                uncertainty: {trajectories: 4000}
                """);
        Result annex = Engine.intervals(Studies.revise(new Engine(), loaded, loaded.snapshot()));

        assertThat(Stream.of("low80", "high80")
                        .mapToDouble(bound -> Studies.cells(annex, ResultTable.INTERVALS, bound)
                                .get("total/2030/tfr"))
                        .toArray())
                .containsExactly(new double[] {1.30, 1.73}, within(0.02));
    }

    @Test
    void pastErrorsOfTwiceTheUsualSizeWidenTheSpreadByLess() {
        var spread = new Spread();
        spread.add(2 * 0.8, 1, 0, 20);

        assertThat(spread.scale()).isCloseTo(1.8, within(0.005));
    }

    @Test
    void aProbabilityIsAShareOfTheTrajectories() {
        double[] births =
                IntStream.range(0, 1000).mapToDouble(path -> 29_770 + path).toArray();

        assertThat(new StatedEvent("births", 0, 2030, Double.NEGATIVE_INFINITY, 30_000).probability(births))
                .isEqualTo(0.23);
    }

    private static String row(ErrorProcess prior, boolean summed) {
        return IntStream.of(1, 5, 10, 25)
                .mapToObj(
                        ahead -> String.format(Locale.ROOT, "%.1f%%", 100 * prior.deviation(summed ? 1 : ahead, ahead)))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}
