package org.vigente.role.api.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.core.BadInputException;
import org.vigente.messaging.EventRouting;

class EventBodiesTest {
    @Test
    void eachItemOfABatchKeepsItsOwnBytes() {
        assertThat(cut("\uFEFF [ {\"a\": 1.10, \"a\": [\"Río\"]} ,7,\"x\", null,[1] ]\n"))
                .containsExactly("{\"a\": 1.10, \"a\": [\"Río\"]}", "7", "\"x\"", "null", "[1]");
        assertThat(cut("{\"id\":\"1\"}\n")).containsExactly("{\"id\":\"1\"}");
        assertThat(cut("[]")).isEmpty();
    }

    @Test
    void anOversizedEventStaysTooLargeForIntakeAndSmallEnoughForKafka() {
        assertThat(cut("{\"a\":\"" + "x".repeat(2_000_000) + "\"}").get(0)).hasSize(EventRouting.MAX_EVENT_BYTES + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Ana Pérez", "[{}", "[{},]", "{}\n{}", "{\"name\": Ana}"})
    void aBodyThatIsNotJsonIsRefusedWithoutRepeatingIt(String body) {
        assertThatThrownBy(() -> cut(body))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("Ana");
    }

    private static List<String> cut(String body) {
        return EventBodies.structured(body.getBytes(StandardCharsets.UTF_8)).stream()
                .map(event -> new String(event, StandardCharsets.UTF_8))
                .toList();
    }
}
