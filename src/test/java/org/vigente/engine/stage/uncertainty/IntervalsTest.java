package org.vigente.engine.stage.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.formats.read.study.LoadedStudy;

class IntervalsTest {
    private static final String DRAWN = "uncertainty: {trajectories: 400}\n";
    private static final String MIGRANTS = "  - {source: border, kind: migrations, file: migrants.csv}\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 7);
    }

    @Test
    void theyAreAnAnnexThatOnlyTheSeedChanges() throws Exception {
        Outcome.Computed plain = revise(2030, "");
        Outcome.Computed drawn = revise(2030, DRAWN);
        Result annex = Engine.intervals(drawn);

        assertThat(Engine.intervals(plain).blocks()).isEmpty();
        assertThat(drawn.result().digest()).isEqualTo(plain.result().digest());
        assertThat(annex.blocks()).allMatch(block -> block.table().isInAnnex());
        assertThat(annex.blocks(ResultTable.INTERVALS)).hasSize(21);
        for (int threads : new int[] {1, 7}) {
            var pool = new ForkJoinPool(threads);
            assertThat(pool.submit(() -> Engine.intervals(drawn)).get().digest())
                    .isEqualTo(annex.digest());
            pool.shutdown();
        }
        assertThat(Engine.intervals(revise(2030, "uncertainty: {trajectories: 400, seed: 2}"))
                        .digest())
                .isNotEqualTo(annex.digest());
        assertThat(bound(Engine.intervals(revise(2035, DRAWN)), "low95")).containsAllEntriesOf(bound(annex, "low95"));
    }

    @Test
    void oneMoreEventMovesNoBoundByMoreThanAFifthOfAPercent() {
        LoadedStudy loaded = load(2030, DRAWN);
        var birth = Studies.one(Cell.in(Period.ofMonth(2019, 3)).region("North").age(25, 1));
        Result before = Engine.intervals(Studies.revise(new Engine(), loaded, loaded.snapshot()));
        Result after = Engine.intervals(
                Studies.revise(new Engine(), loaded, Studies.withEvents(loaded, "births", Kind.BIRTHS, birth)));

        assertThat(after.digest()).isNotEqualTo(before.digest());
        for (String figure : ResultTable.INTERVALS.figures()) {
            Map<String, Double> moved = bound(after, figure);
            bound(before, figure)
                    .forEach((key, value) ->
                            assertThat(moved.get(key)).as(key).isCloseTo(value, within(0.002 * Math.max(1, value))));
        }
    }

    @Test
    void whatWasCountedIsExactAndTheRestWidensWithTime() {
        Result annex = Engine.intervals(revise(2040, MIGRANTS + DRAWN));

        for (String indicator : Intervals.INDICATORS) {
            // Uncounted moves between regions shift the nation's survivors by a fraction of a person.
            assertThat(width(annex, "total", 2013, indicator))
                    .as(indicator)
                    .isLessThan(indicator.equals("population") ? 1 : 1e-6);
            assertThat(width(annex, "total", 2021, indicator)).as(indicator).isPositive();
            assertThat(width(annex, "total", 2040, indicator))
                    .as(indicator)
                    .isGreaterThan(width(annex, "total", 2021, indicator));
        }
        assertThat(width(annex, "total", 2014, "births")).as("the missing year").isPositive();
    }

    @Test
    void aCensusEndsTheDoubtThatUncountedMigrationBrings() {
        Result annex = Engine.intervals(revise(2030, DRAWN));
        Result counted = Engine.intervals(revise(2030, DRAWN + "benchmarks: [{file: census.csv, date: 2018-06-30}]"));

        assertThat(width(annex, "total", 2018, "population")).isGreaterThan(100);
        assertThat(width(counted, "total", 2018, "population")).isZero();
        assertThat(width(counted, "total", 2019, "population")).isPositive();
    }

    @Test
    void regionsMoveTogetherButNotAsOne() {
        Result annex = Engine.intervals(revise(2040, MIGRANTS + DRAWN));
        double sum = 0;
        double squares = 0;
        for (String region : SyntheticCountry.REGIONS) {
            sum += width(annex, region, 2040, "births");
            squares += Math.pow(width(annex, region, 2040, "births"), 2);
        }

        assertThat(width(annex, "total", 2040, "births")).isBetween(Math.sqrt(squares), sum);
    }

    @Test
    void thoseNotYetBornAreTheLeastCertainAndTheOldestComeNext() {
        Result annex = Engine.intervals(revise(2035, MIGRANTS + DRAWN + "tables: {age-bands: [0-14, 45-64, 80+]}"));
        Map<String, Double> medians = bound(annex, "median");
        ToDoubleFunction<String> relative =
                band -> width(annex, "total", 2035, band) / medians.get("total/2035/" + band);

        assertThat(relative.applyAsDouble("population_0_14"))
                .isGreaterThan(relative.applyAsDouble("population_80_plus"));
        assertThat(relative.applyAsDouble("population_80_plus"))
                .isGreaterThan(2 * relative.applyAsDouble("population_45_64"));
        assertThat(width(annex, "North", 2035, "old_age_dependency_ratio")).isPositive();
    }

    @Test
    void anEventAtABoundHasThatBoundsProbability() {
        Result annex = Engine.intervals(revise(2030, DRAWN));
        String events =
                "{indicator: births, year: 2030, below: %s}, {indicator: e0_male, region: north, year: 2025, above: %s, below: %s}, {indicator: tfr, year: 2031, above: 1}"
                        .formatted(
                                bound(annex, "low80").get("total/2030/births"),
                                bound(annex, "low95").get("North/2025/e0_male"),
                                bound(annex, "high95").get("North/2025/e0_male"));
        Result asked = Engine.intervals(revise(2030, "uncertainty: {trajectories: 400, events: [" + events + "]}"));

        assertThat(asked.select(ResultTable.PROBABILITIES, Map.of()).map(row -> row.figure(Measure.PROBABILITY)))
                .containsExactly(0.1, 0.95, Double.NaN);
        assertThatThrownBy(() -> revise(2030, "uncertainty: {events: {indicator: birth, year: 2030, below: 9}}"))
                .hasMessageContaining("Did you mean 'births'?");
        assertThatThrownBy(() -> revise(2030, "uncertainty: {events: {indicator: births, year: 2030}}"))
                .hasMessageContaining("write 'below', 'above' or both");
    }

    @Test
    void thePeakSurroundsTheMainScenariosAndIsMissingWhileThePopulationStillGrows() {
        String falling = MIGRANTS + DRAWN + "migration: none\nfertility: {method: damped-trend, long-run: 1.5}";
        Outcome.Computed revision = revise(2100, falling);
        Map<String, Set<String>> country = Map.of("region", Set.of("total"), "indicator", Set.of("population"));
        int central = revision.result()
                .select(ResultTable.INDICATORS, country)
                .max(Comparator.comparingDouble(row -> row.figure(Measure.VALUE)))
                .orElseThrow()
                .year();
        TableRow peak = Engine.intervals(revision)
                .select(ResultTable.PEAKS, country)
                .findFirst()
                .orElseThrow();
        TableRow early = Engine.intervals(revise(2022, falling))
                .select(ResultTable.PEAKS, country)
                .findFirst()
                .orElseThrow();

        assertThat(peak.figure(Measure.LOW80)).isLessThan(central);
        assertThat(peak.figure(Measure.MEDIAN)).isCloseTo(central, within(3.0));
        assertThat(peak.figure(Measure.HIGH80)).isGreaterThan(central);
        assertThat(early.has(Measure.MEDIAN)).isFalse();
        assertThat(early.figure(Measure.PROBABILITY)).isLessThan(0.5);
    }

    @Test
    void anErraticPastWidensTheFuture() throws Exception {
        double calm = width(Engine.intervals(revise(2030, DRAWN)), "total", 2025, "tfr");
        List<String> rows = Files.readAllLines(directory.resolve("births.csv"));
        var erratic = new StringBuilder(rows.get(0)).append('\n');
        for (String row : rows.subList(1, rows.size())) {
            int comma = row.lastIndexOf(',') + 1;
            double factor = Integer.parseInt(row.substring(0, 4)) % 4 < 2 ? 1.25 : 1;
            erratic.append(row, 0, comma)
                    .append(factor * Double.parseDouble(row.substring(comma)))
                    .append('\n');
        }
        Studies.write(directory, "births.csv", erratic);

        assertThat(width(Engine.intervals(revise(2030, DRAWN)), "total", 2025, "tfr"))
                .isGreaterThan(1.5 * calm);
    }

    @Test
    void aNowcastIsAsUncertainAsItsCorrection() {
        var births = new StringBuilder("event_date,registration_date,births\n");
        for (int month = 12 * 2016; month < 12 * 2020; month++) {
            for (int delay = 0; delay < 3 && month + delay < 12 * 2020; delay++) {
                births.append("%s-10,%s-20,%d%n"
                        .formatted(
                                Period.yearMonth(month),
                                Period.yearMonth(month + delay),
                                30 + month * (delay + 3) % 7));
            }
        }
        Studies.write(directory, "births.csv", births);
        Outcome.Computed revision = revise(2025, MIGRANTS + DRAWN);
        double error = revision.central()
                .evidence()
                .year(Flow.BIRTHS, 2019)
                .orElseThrow()
                .correction()
                .relativeError();
        double expected = 2 * 1.2816 * error * Studies.indicator(revision.result(), "births", 2019);

        assertThat(error).isPositive();
        assertThat(width(Engine.intervals(revision), "total", 2019, "births"))
                .isCloseTo(expected, within(0.2 * expected));
    }

    @Test
    void aPathHasTheDeviationThatPastErrorsAreMeasuredIn() {
        var unseen = new double[12];
        Arrays.fill(unseen, 2, 12, 1);
        for (ErrorProcess process : List.of(ErrorProcess.FERTILITY, ErrorProcess.MORTALITY, ErrorProcess.MIGRATION)) {
            double last = 0;
            double summed = 0;
            for (int trajectory = 0; trajectory < 10_000; trajectory++) {
                double[] path = process.path(Draws.of(1, 2 * trajectory), 2000, unseen, 0, 1);
                last += path[11] * path[11] / 10_000;
                summed += Math.pow(Arrays.stream(path).sum(), 2) / 10_000;
            }
            assertThat(Math.sqrt(last) / process.deviation(10, 10)).isCloseTo(1, within(0.03));
            assertThat(Math.sqrt(summed) / process.deviation(1, 10)).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void theGeneratorIsSplitMix64() {
        assertThat(Draws.mix(0, 0)).isEqualTo(0xe220a8397b1dcdafL);
        assertThat(Draws.mix(0, 1)).isEqualTo(0x6e789e6aa1b965f4L);
    }

    @Test
    void aMistakeNamesItsKey() {
        assertThatThrownBy(() -> revise(2030, "uncertainty: {trajectory: 100}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean 'trajectories'?");
        assertThatThrownBy(() -> revise(2030, "uncertainty: {trajectories: 1000000}"))
                .hasMessageContaining("from 10 to 20000");
    }

    private LoadedStudy load(int horizon, String rest) {
        return Studies.load(
                directory,
                "name: synthetic\nbase: {file: base.csv, date: 2010-06-30}\nhorizon: " + horizon + "\n"
                        + SyntheticCountry.OBSERVATIONS + rest);
    }

    private Outcome.Computed revise(int horizon, String rest) {
        LoadedStudy loaded = load(horizon, rest);
        return Studies.revise(new Engine(), loaded, loaded.snapshot());
    }

    private static Map<String, Double> bound(Result annex, String figure) {
        return Studies.cells(annex, ResultTable.INTERVALS, figure);
    }

    private static double width(Result annex, String region, int year, String indicator) {
        String key = region + "/" + year + "/" + indicator;
        return bound(annex, "high80").get(key) - bound(annex, "low80").get(key);
    }
}
