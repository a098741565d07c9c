package org.vigente.store.versions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.Warning;

class StoredWarningsTest {
    private static final Warning WARNING = new Warning("code", Message.of("core.and", 1, "b"));
    private static final EngineRun RUN = EngineRun.of(new Result(List.of(), List.of(WARNING)));

    @Test
    void aWarningIsReadBackAsItsKeyAndArguments() {
        List<Warning> read = StoredWarnings.read(StoredWarnings.write(List.of(WARNING)));

        assertThat(read).containsExactly(WARNING);
        assertThat(Language.SPANISH.word(read.get(0).message())).isEqualTo("1 y b");
    }

    @Test
    void itsWordingMayChangeButNotItsArgumentsOrItsCode() {
        String stored = StoredWarnings.write(List.of(WARNING));
        var other = new Warning("code", Message.of("core.and", 2, "b"));

        assertThat(stored).contains("1 and b");
        assertThat(StoredWarnings.areOf(RUN, stored.replace("1 and b", "1 adn b")))
                .isTrue();
        assertThat(StoredWarnings.areOf(RUN, StoredWarnings.write(List.of(other))))
                .isFalse();
        assertThat(StoredWarnings.areOf(RUN, stored.replace(":\"code\"", ":\"other\"")))
                .isFalse();
        assertThat(StoredWarnings.areOf(RUN, "[]")).isFalse();
    }

    @Test
    void oneThatWasSignedAsTextKeepsThatTextInEveryLanguage() {
        Warning old = StoredWarnings.read("[{\"code\":\"gap\",\"message\":\"As signed.\"}]")
                .get(0);

        assertThat(Language.SPANISH.word(old.message())).isEqualTo("As signed.");
    }
}
