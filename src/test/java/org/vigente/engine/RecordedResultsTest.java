package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Language;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.port.EngineSession;
import org.vigente.engine.result.Warning;
import org.vigente.formats.read.study.LoadedStudy;

/**
 * Notices any change in the current engine's figures or warnings. While the engine is unreleased, a change that is meant is
 * recorded with {@code -Dvigente.record=true}. Once it is released its results may not change: see docs/engines.md.
 */
@Tag("regression")
class RecordedResultsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/compatibility");
    private static final Path DIGESTS_FILE = FIXTURES.resolve("engine-" + Engine.VERSION + ".txt");
    private static final Path WARNINGS_FILE = FIXTURES.resolve("engine-" + Engine.VERSION + "-warnings.txt");
    private static final List<String> DIGESTS = new ArrayList<>();
    private static final List<String> WARNINGS = new ArrayList<>();
    private static final Map<String, List<byte[]>> INPUTS = new LinkedHashMap<>();

    @BeforeAll
    static void runEveryCase(@TempDir Path directory) throws IOException {
        for (int variant = 0; variant < MethodCases.VARIANTS.size(); variant++) {
            SyntheticCountry.write(directory, variant);
            for (int frame = 0; frame < MethodCases.FRAMES.size(); frame++) {
                run(
                        "variant " + variant + " frame " + frame,
                        directory,
                        MethodCases.study(MethodCases.FRAMES.get(frame), 2030, MethodCases.VARIANTS.get(variant)));
            }
        }
        RegisterCases.write(directory);
        RegisterCases.ALL.forEach(one -> run("register " + one.name(), directory, one.study()));
        if (Boolean.getBoolean("vigente.record")) {
            assertThat(RecordedInputs.exist(Engine.VERSION))
                    .as("the engine is released")
                    .isFalse();
            Files.write(
                    DIGESTS_FILE,
                    DIGESTS.stream().map(RecordedResultsTest::figures).toList());
            Files.write(WARNINGS_FILE, WARNINGS);
        }
        if (Boolean.getBoolean("vigente.record-release")) {
            RecordedInputs.write(Engine.VERSION, INPUTS);
            Files.write(DIGESTS_FILE, DIGESTS);
        }
    }

    @Test
    void everyMethodGivesTheRecordedFigures() throws IOException {
        // The signed warnings are recorded at the engine's release, with its inputs. Until then their keys may change.
        assertThat(DIGESTS.stream().map(line -> RecordedInputs.exist(Engine.VERSION) ? line : figures(line)))
                .containsExactlyElementsOf(Files.readAllLines(DIGESTS_FILE));
    }

    @Test
    void everyWarningHasItsRecordedEnglishText() throws IOException {
        assertThat(WARNINGS).containsExactlyElementsOf(Files.readAllLines(WARNINGS_FILE));
    }

    private static void run(String name, Path directory, String study) {
        LoadedStudy loaded = Studies.load(directory, study + "uncertainty: {trajectories: 10}\n");
        Outcome.Computed revision = Studies.revise(new Engine(), loaded, loaded.snapshot());
        var signed = new Encoder();
        for (Warning warning : revision.result().warnings()) {
            EngineRun.sign(warning, signed);
            WARNINGS.add(name + " | " + warning.code() + " | " + Language.ENGLISH.word(warning.message()));
        }
        INPUTS.put(name, EngineSession.inputs(loaded.definition().encode(), loaded.snapshot()));
        DIGESTS.add("%s snapshot %.16s result %.16s intervals %.16s warnings %.16s"
                .formatted(
                        name,
                        loaded.snapshot().digest(),
                        revision.result().digest(),
                        Engine.intervals(revision).digest(),
                        signed.toDigest()));
    }

    private static String figures(String line) {
        return line.substring(0, line.indexOf(" warnings "));
    }
}
