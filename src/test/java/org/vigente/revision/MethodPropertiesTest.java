package org.vigente.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vigente.files.LoadedStudy;
import org.vigente.observation.Cell;
import org.vigente.observation.Kind;
import org.vigente.observation.Period;
import org.vigente.observation.Snapshot;
import org.vigente.revision.assumption.Method;
import org.vigente.revision.assumption.Methods;
import org.vigente.revision.result.Result;
import org.vigente.revision.result.ResultTable;

/** Seeded properties that hold under every method: people are conserved, and incremental equals full. */
class MethodPropertiesTest {
    private static final String MIGRANTS = "  - {source: border, kind: migrations, file: migrants.csv}\n";
    private static final String MOVES = "  - {source: register, kind: moves, file: migrants.csv}\n";
    private static final String TRANSITIONS =
            "  - {source: census, kind: transitions, file: transitions.csv, census-date: 2010-06-30, interval: 5}\n";

    /** Stands for a base that is divided into urban and rural areas. */
    private static final String AREAS = "# areas\n";

    /** What follows the study's births and deaths: further observations, then other keys. */
    private static final List<String> VARIANTS = List.of(
            "",
            MIGRANTS + MOVES,
            MIGRANTS + "fertility: {long-run: 2.1}\nmigration: {method: fading, long-run: -300, persistence: 0.7}",
            TRANSITIONS + "internal-migration: {method: none}\nsubnational: {method: sum}",
            MIGRANTS + "fertility: {method: hold}\nmortality: {method: hold}\nmigration: {method: hold}",
            "fertility: {method: given, file: given.csv}\nmortality: {method: given, file: given.csv}",
            TRANSITIONS + MIGRANTS + "internal-migration: {method: multiregional}\n"
                    + "scenarios: {pull: {internal-migration: {scale: [{destination: Isla, from: 2022, factor: 30}]}}}",
            MOVES + "internal-migration: {method: multiregional}",
            MIGRANTS + "subnational: {method: cohort-ratios, earlier: {file: old-census.csv, date: 2002-01-01}}",
            TRANSITIONS + "internal-migration: {method: multiregional}\n"
                    + "boundaries: [{date: 2013-05-10, split: North, into: {East: 0.3}}, {date: 2016-01-01, merge: [Isla, South], into: South}]",
            AREAS + "subnational: {method: urban-share, earlier: {file: old-areas.csv, date: 2000-01-01}}",
            MIGRANTS + "migration: {method: net-rates}\nlife-table: coale-demeny-west\n"
                    + "mortality: {method: partial-expectancy, graduate-old-ages: {from: 75}}",
            "migration: {method: given, file: given.csv, timing: even}",
            "migration: {method: given, file: given.csv, timing: end}\nscenarios: {closed: {migration: {method: none}}}",
            TRANSITIONS + "fertility: {method: logistic, lower: 1.2, upper: 5}\nsubnational: {method: prorate}",
            MIGRANTS + MOVES + "mortality: {method: logistic}\nsubnational: {method: remainder}",
            "fertility: {method: logistic, lower: 2.5, upper: 5}\ninternal-migration: {method: pool}",
            MIGRANTS + "benchmarks: [{file: census.csv, date: 2018-11-20, omission: 0.02}]",
            "benchmarks: [{file: old-census.csv, date: 2002-01-01}, {file: census.csv, date: 2021-01-01}]",
            "  - {source: airport, kind: crossings, file: migrants.csv}\n"
                    + "benchmarks: [{file: census.csv, date: 2018-11-20}]\n"
                    + "corrections: {birth-omission: {method: census}, death-completeness: {method: death-distribution}}",
            "  - {source: airport, kind: crossings, file: migrants.csv, scale: 0.5}\n"
                    + "corrections: {birth-omission: {method: given, omission: 0.02}, death-completeness: rising-trend}",
            "  - {source: clinics, kind: births, file: births.csv}\n"
                    + "corrections: {birth-omission: {method: second-source, source: clinics, coverage: 0.9},"
                    + " death-completeness: {method: given, completeness: 0.8}, late-registration: cohort}");

    private static final List<String> FRAMES = List.of(
            "base: {file: base.csv, date: 2010-06-30}\n",
            "base: {file: base.csv, date: 2010-01-01}\nstep: 5\n",
            "base: {file: base.csv, date: 2010-10-04}\nreference-date: 06-30\nopen-age: 90\n",
            "base: {file: base.csv, date: 2010-03-15, smooth: moving-mean, children-from-births: 5, cohorts: births}\nreference-date: 12-31\n");

    @TempDir
    Path directory;

    static Stream<Arguments> cases() {
        return IntStream.range(0, VARIANTS.size())
                .boxed()
                .flatMap(variant -> IntStream.range(0, FRAMES.size())
                        .mapToObj(
                                frame -> Arguments.of(VARIANTS.get(variant), FRAMES.get(frame), 10 * variant + frame)));
    }

    @ParameterizedTest(name = "seed {2}")
    @MethodSource("cases")
    void peopleAreConservedAndIncrementalEqualsFull(String variant, String frame, int seed) {
        SyntheticCountry.write(directory, seed);
        LoadedStudy loaded = Studies.load(directory, study(frame, 2035, variant));
        var engine = new Engine();
        Result first = Studies.revise(engine, loaded, loaded.snapshot()).result();
        Invariants.peopleAreConserved(Engine.validate(loaded.definition()), first);

        var random = new Random(seed);
        Kind kind = random.nextBoolean() ? Kind.BIRTHS : Kind.DEATHS;
        Cell.Builder late = Cell.in(Period.ofMonth(2015 + random.nextInt(5), 1 + random.nextInt(12)))
                .region(SyntheticCountry.REGIONS.get(random.nextInt(3)))
                .age(20 + random.nextInt(20), 1);
        Snapshot changed = Studies.withEvents(loaded, kind.label(), kind, Studies.one(late));
        Outcome.Computed incremental = Studies.revise(engine, loaded, changed);
        Result full = Studies.revise(new Engine(), loaded, changed).result();

        assertThat(incremental.steps()).anyMatch(Outcome.Step::reused);
        assertThat(incremental.result().digest()).isEqualTo(full.digest()).isNotEqualTo(first.digest());
        assertThat(incremental.result().warnings()).isEqualTo(full.warnings());
    }

    @ParameterizedTest(name = "variant {0}")
    @MethodSource("variants")
    void anotherHorizonChangesNoEarlierYear(int variant) {
        SyntheticCountry.write(directory, variant);
        Result shorter = Studies.project(directory, study(FRAMES.get(0), 2026, VARIANTS.get(variant)));
        Result longer = Studies.project(directory, study(FRAMES.get(0), 2031, VARIANTS.get(variant)));

        for (ResultTable table : List.of(ResultTable.POPULATION, ResultTable.INDICATORS, ResultTable.COMPONENTS)) {
            Map<String, Double> all =
                    Studies.cells(longer, table, table.figures().get(0));
            Map<String, Double> some =
                    Studies.cells(shorter, table, table.figures().get(0));
            assertThat(some).isNotEmpty().hasSizeLessThan(all.size());
            some.forEach((key, value) -> assertThat(all.get(key)).as(key).isEqualTo(value));
        }
    }

    @ParameterizedTest(name = "variant {0}")
    @MethodSource("variants")
    void intervalsSurroundTheMainScenario(int variant) {
        SyntheticCountry.write(directory, variant);
        String drawn = VARIANTS.get(variant) + "\nuncertainty: {trajectories: 40}";
        LoadedStudy loaded = Studies.load(directory, study(FRAMES.get(variant % FRAMES.size()), 2035, drawn));
        Outcome.Computed revision = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Result annex = Engine.intervals(revision);
        Map<String, Double> main = Studies.cells(revision.result(), ResultTable.INDICATORS, "value");
        Map<String, Double> high = Studies.cells(annex, ResultTable.INTERVALS, "high80");
        Map<String, Double> low = Studies.cells(annex, ResultTable.INTERVALS, "low80");

        assertThat(high.get("total/2035/population")).isGreaterThan(low.get("total/2035/population"));
        low.forEach((key, bound) -> assertThat(main.get("main/" + key))
                .as(key)
                .isBetween(bound * (1 - 1e-5) - 1e-9, high.get(key) * (1 + 1e-5) + 1e-9));
    }

    @Test
    void everyRegisteredMethodIsTried() {
        Map<String, List<? extends Method<?>>> registered = Map.of(
                "fertility", Methods.FERTILITY,
                "mortality", Methods.MORTALITY,
                "migration", Methods.MIGRATION,
                "internal-migration", Methods.INTERNAL_MIGRATION,
                "subnational", Methods.SUBNATIONAL);
        registered.forEach((key, methods) -> methods.stream()
                .skip(1)
                .forEach(method -> assertThat(String.join("\n", VARIANTS))
                        .containsPattern("(?<![-\\w])" + key + ": \\{method: " + method.name() + "[,}]")));
    }

    static IntStream variants() {
        return IntStream.range(0, VARIANTS.size());
    }

    private static String study(String frame, int horizon, String variant) {
        return "name: synthetic\nhorizon: " + horizon + "\n"
                + (variant.contains(AREAS) ? frame.replace("base.csv", "areas.csv") : frame)
                + SyntheticCountry.OBSERVATIONS + variant + "\n";
    }
}
