package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.engine.MethodCases.FRAMES;
import static org.vigente.engine.MethodCases.VARIANTS;
import static org.vigente.engine.core.Language.ENGLISH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.result.Result;
import org.vigente.formats.read.study.LoadedStudy;

/** Under one engine version, no method may change a bit of its results, or stored versions would fail {@code verify}. */
@Tag("regression")
class RecordedResultsTest {
    private static final Path RECORDED =
            Path.of("src/test/resources/compatibility", "engine-" + Engine.VERSION + ".txt");

    @TempDir
    Path directory;

    @Test
    void everyMethodGivesTheDigestsRecordedForThisEngineVersion() throws IOException {
        List<String> computed = new ArrayList<>();
        for (int variant = 0; variant < VARIANTS.size(); variant++) {
            SyntheticCountry.write(directory, variant);
            for (int frame = 0; frame < FRAMES.size(); frame++) {
                computed.add("variant " + variant + " frame " + frame + " " + digests(variant, frame));
            }
        }

        if (Files.exists(RECORDED)) {
            assertThat(Files.readAllLines(RECORDED))
                    .as("A result has changed. Undo that, or raise Engine.VERSION")
                    .isSubsetOf(computed);
        }
        if (Boolean.parseBoolean(System.getenv("VIGENTE_RECORD_RELEASE"))) {
            Files.write(RECORDED, computed);
        }
        assertThat(RECORDED)
                .as("Record new cases and engine versions with VIGENTE_RECORD_RELEASE=true")
                .hasContent(String.join("\n", computed));
    }

    private String digests(int variant, int frame) {
        String drawn = VARIANTS.get(variant) + "\nuncertainty: {trajectories: 10}";
        LoadedStudy loaded = Studies.load(directory, MethodCases.study(FRAMES.get(frame), 2030, drawn));
        Outcome.Computed revision = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Result result = revision.result();
        var warnings = new Encoder();
        result.warnings().forEach(warning -> warnings.text(warning.code()).text(ENGLISH.word(warning.message())));
        return "snapshot %s result %s intervals %s warnings %s"
                .formatted(
                        brief(loaded.snapshot().digest()),
                        brief(result.digest()),
                        brief(Engine.intervals(revision).digest()),
                        brief(warnings.toDigest()));
    }

    private static String brief(Digest digest) {
        return digest.hex().substring(0, 16);
    }
}
