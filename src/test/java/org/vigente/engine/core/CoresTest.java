package org.vigente.engine.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 128, 129, 5_570})
    void everyRegionHasOneTurn(int regions) {
        var turns = new AtomicIntegerArray(regions);
        Cores.forEach(regions, turns::incrementAndGet);
        assertThat(IntStream.range(0, regions).filter(region -> turns.get(region) == 1))
                .hasSize(regions);
    }
}
