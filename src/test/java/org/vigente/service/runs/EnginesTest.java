package org.vigente.service.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.Engine;
import org.vigente.engine.RecordedInputs;
import org.vigente.engine.core.Digest;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.port.EngineSession;
import org.vigente.testing.RecordedFixtures;

/** A frozen engine gives what its release gave, on inputs that its release wrote. */
@Tag("regression")
class EnginesTest {
    private static final Path FIXTURES = RecordedFixtures.FOLDER;

    private final Engines engines = new Engines();

    @Test
    void everyFrozenEngineGivesTheDigestsRecordedFromItsRelease() throws IOException {
        assertThat(engines.names().headSet(Engine.VERSION)).contains("1");
        for (String engine : engines.names().headSet(Engine.VERSION)) {
            // One session for all, so that reused steps are held to the record too.
            EngineSession session = engines.open(engine);
            List<String> computed = new ArrayList<>();
            RecordedInputs.read(engine).forEach((name, inputs) -> {
                EngineRun run = session.revise(inputs);
                IntStream.range(0, run.blockDigests().size()).forEach(run::block);
                computed.add("%s snapshot %.16s result %.16s intervals %.16s warnings %.16s"
                        .formatted(
                                name,
                                Digest.of(inputs.get(1)),
                                run.digest(),
                                session.intervals().digest(),
                                Digest.of(run.signedWarnings())));
            });

            List<String> recorded = new ArrayList<>(Files.readAllLines(FIXTURES.resolve("engine-" + engine + ".txt")));
            Path registers = FIXTURES.resolve("engine-" + engine + "-registers.txt");
            recorded.addAll(Files.exists(registers) ? Files.readAllLines(registers) : List.of());
            assertThat(computed).isEqualTo(recorded);
        }
    }

    @Test
    void aSessionOfAnyEngineReusesItsLastRunAndANewOneDoesNot() throws IOException {
        Map<String, List<byte[]>> cases = RecordedInputs.read("1");
        for (String engine : engines.names()) {
            EngineSession session = engines.open(engine);
            session.revise(cases.get("register nowcast"));

            EngineRun next = session.revise(cases.get("register nowcast-unfinished-month"));
            EngineRun afresh = engines.open(engine).revise(cases.get("register nowcast-unfinished-month"));

            assertThat(next.stepsReused()).isPositive();
            assertThat(afresh.stepsReused()).isZero();
            assertThat(next.digest()).isEqualTo(afresh.digest());
        }
    }

    @Test
    void aFrozenEngineHasItsOwnLibrariesAndSeesNothingOfThisRelease() throws Exception {
        var frozen = new FrozenEngine("1", Files.readAllBytes(Path.of("src/main/resources/engines/engine-1.jar")));

        assertThat(frozen.loadClass("org.hipparchus.linear.QRDecomposition").getClassLoader())
                .isSameAs(frozen);
        assertThatThrownBy(() -> frozen.loadClass(Engine.class.getName())).isInstanceOf(ClassNotFoundException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "01", "", "../engines/engine-1"})
    void anEngineThatIsNotShippedIsNamed(String name) {
        assertThatThrownBy(() -> engines.open(name))
                .isInstanceOf(NotReproducedException.class)
                .hasMessageContaining("with engine " + name + ",");
    }
}
