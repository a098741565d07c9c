package org.vigente.role.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.mapping.YamlSettings;

class ProblemTest {
    @Test
    void aRouteThatIsBusySaysWhenToAskAgain() {
        assertThat(Problem.exception(429, Message.verbatim("Busy."))
                        .getResponse()
                        .getHeaderString("Retry-After"))
                .isEqualTo("1");
        assertThat(Problem.exception(404, Message.verbatim("Not here."))
                        .getResponse()
                        .getHeaders())
                .doesNotContainKey("Retry-After");
    }

    @Test
    void aMistakeInASettingIsAlsoGivenWithoutItsFileAndLine() {
        Options root = new StudyDefinition("study.yaml", YamlSettings.parse("study.yaml", "fertility: {years: many}"))
                .options();
        var mistake = catchThrowableOfType(
                BadInputException.class, () -> root.section("fertility").number("years", 1, 9));
        assertThat(Problem.of(mistake).settings()).singleElement().satisfies(fault -> {
            assertThat(fault.key()).isEqualTo("fertility.years");
            assertThat(Language.ENGLISH.word(fault.message())).contains("many").doesNotContain("study.yaml");
        });
        assertThat(Problem.of(BadInputException.of("api.no-route")).settings()).isEmpty();
    }
}
