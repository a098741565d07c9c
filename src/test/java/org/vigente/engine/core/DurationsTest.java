package org.vigente.engine.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({"0,PT0S", "250ms,PT0.25S", "30s,PT30S", "5 m,PT5M", "2h,PT2H", "7d,P7D", "999999999d,P999999999D"})
    void readsEveryUnit(String text, Duration meant) {
        assertThat(Durations.parse(text)).contains(meant);
        assertThat(Durations.withUnit(text)).contains(meant);
    }

    @Test
    void aNumberAloneIsOfSecondsUnlessAUnitIsAskedFor() {
        assertThat(Durations.parse("90")).contains(Duration.ofSeconds(90));
        assertThat(Durations.withUnit("2030")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m", "-1s", "1.5h", "1w", "1h30m", "5 ", "1234567890s"})
    void refusesTheRest(String text) {
        assertThat(Durations.parse(text)).isEmpty();
    }
}
