package org.vigente.role.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Message;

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
}
