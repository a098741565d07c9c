package org.vigente.role.api.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;

class HttpBindingTest {
    private static final byte[] BATCH = "[{},{},{}]".getBytes(UTF_8);

    @ParameterizedTest
    @CsvSource({
        "application/cloudevents-batch+json, ce-id",
        "Application/CloudEvents+JSON; charset=utf-8, CE-Specversion",
        "application/json, ce-traceparent"
    })
    void aHeaderDoesNotMakeABatchOneEvent(String type, String header) {
        assertThat(HttpBinding.events(Map.of("Content-Type", List.of(type), header, List.of("1")), BATCH))
                .hasSize(3);
    }

    @Test
    void aBatchInBinaryModeIsRefusedWhole() {
        assertThatThrownBy(() -> HttpBinding.events(Map.of("ce-id", List.of("1")), BATCH))
                .hasMessageContaining("application/cloudevents-batch+json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A%C3%91O+1      | AÑO+1
            a%c3%b1o        | año
            "a b"           | a b
            "a\\"b%20c"    | a"b c
            %22a%22         | "a"
            "a"b"           | "a"b"
            "a\\"          | "a\\"
            %2541           | %41
            50%             | 50%
            """)
    void aValueIsUnquotedAndThenDecodedOnce(String sent, String meant) throws IOException {
        assertThat(new ObjectMapper().readTree(binary(sent)).path("id").asText())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A%D1O", "A%C9O", "%C0%A0", "%ED%A0%80"})
    void escapesThatAreNotUtf8AreRefusedWithoutRepeatingThem(String id) {
        assertThatThrownBy(() -> binary(id))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ce-id")
                .hasMessageNotContaining(id);
    }

    @Test
    void twoIdsAreRefused() {
        assertThatThrownBy(() -> binary("1", "2")).hasMessageContaining("two values");
    }

    private static byte[] binary(String... ids) {
        return HttpBinding.events(Map.of("ce-id", List.of(ids)), "{}".getBytes(UTF_8))
                .get(0);
    }
}
