package org.vigente.engine.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgeRangeTest {
    @ParameterizedTest
    @CsvSource({"30,30,30_30,31", "0-14,0-14,0_14,15", "6 - 11,6-11,6_11,12", "65+,65+,65_plus,101"})
    void readsAndWritesARange(String text, String written, String suffix, int end) {
        AgeRange range = AgeRange.parse(text).orElseThrow();

        assertThat(range).hasToString(written);
        assertThat(range.suffix()).isEqualTo(suffix);
        assertThat(range.end(100)).isEqualTo(end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "14-0", "-5", "5-", "5-9+", "1000", "five"})
    void refusesTheRest(String text) {
        assertThat(AgeRange.parse(text)).isEmpty();
    }
}
