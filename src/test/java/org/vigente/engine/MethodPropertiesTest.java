package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.engine.MethodCases.FRAMES;
import static org.vigente.engine.MethodCases.VARIANTS;
import static org.vigente.engine.MethodCases.study;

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
import org.vigente.engine.core.Period;
import org.vigente.engine.method.Methods;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** Seeded properties that hold under every method: people are conserved, and incremental equals full. */
class MethodPropertiesTest {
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

        assertThat(incremental.steps()).anyMatch(Outcome.LineageStep::reused);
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
                "fertility", Methods.FERTILITY.methods(),
                "mortality", Methods.MORTALITY.methods(),
                "migration", Methods.MIGRATION.methods(),
                "internal-migration", Methods.INTERNAL_MIGRATION.methods(),
                "subnational", Methods.SUBNATIONAL.methods());
        registered.forEach((key, methods) -> methods.stream()
                .skip(1)
                .forEach(method -> assertThat(String.join("\n", VARIANTS))
                        .containsPattern("(?<![-\\w])" + key + ": \\{method: " + method.name() + "[,}]")));
    }

    static IntStream variants() {
        return IntStream.range(0, VARIANTS.size());
    }
}
