package org.vigente.engine;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Digest;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.engine.result.Result;
import org.vigente.engine.core.Encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under one engine version, no method may change a bit of its results, or stored versions would fail {@code verify}. */
@Tag("regression")
class RecordedResultsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/compatibility");
    private static final List<String> DIGESTS = new ArrayList<>();
    private static final List<String> WARNINGS = new ArrayList<>();

    @BeforeAll
    static void runEveryCase(@TempDir Path directory) {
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
    }

    @Test
    void everyMethodGivesTheRecordedFigures() throws IOException {
        assertThat(DIGESTS.stream().map(RecordedResultsTest::withoutWarnings))
                .containsExactlyElementsOf(Files.readAllLines(FIXTURES.resolve("engine-1.txt")).stream()
                        .map(RecordedResultsTest::withoutWarnings)
                        .toList());
    }

    @Test
    void everyWarningHasItsRecordedEnglishText() throws IOException {
        assertThat(WARNINGS).containsExactlyElementsOf(Files.readAllLines(FIXTURES.resolve("engine-1-warnings.txt")));
    }

    private static void run(String name, Path directory, String study) {
        LoadedStudy loaded = Studies.load(directory, study + "uncertainty: {trajectories: 10}\n");
        Outcome.Computed revision = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Result result = revision.result();
        var warnings = new Encoder();
        result.warnings().forEach(warning -> {
            String english = Language.ENGLISH.word(warning.message());
            warnings.text(warning.code()).text(english);
            WARNINGS.add(name + " | " + warning.code() + " | " + english);
        });
        DIGESTS.add("%s snapshot %s result %s intervals %s warnings %s"
                .formatted(
                        name,
                        brief(loaded.snapshot().digest()),
                        brief(result.digest()),
                        brief(Engine.intervals(revision).digest()),
                        brief(warnings.toDigest())));
    }

    private static String withoutWarnings(String line) {
        return line.substring(0, line.indexOf(" warnings "));
    }

    private static String brief(Digest digest) {
        return digest.hex().substring(0, 16);
    }
}
