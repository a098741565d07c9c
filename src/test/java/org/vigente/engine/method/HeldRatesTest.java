package org.vigente.engine.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;

class HeldRatesTest {
    @Test
    void aYearWithoutAgesGivesTheLevelAndNotThePattern() {
        double[] gompertz = IntStream.range(0, 101)
                .mapToDouble(age -> 5 * Math.exp(0.09 * age))
                .toArray();
        double[] people = IntStream.range(0, 101).mapToDouble(age -> 1e5).toArray();
        Grid deaths = Grid.repeat(1, new double[][] {gompertz, gompertz});
        Grid exposure = Grid.repeat(1, new double[][] {people, people});
        History aged = History.seeded(Map.of(), List.of())
                .with(Flow.DEATHS, new Sample(2020, deaths, exposure, 1, true, true));
        Grid flat = exposure.copy().scale(0.9 * deaths.sum() / exposure.sum());

        Grid before = HeldRates.mortality(aged);
        Grid after = HeldRates.mortality(aged.with(Flow.DEATHS, new Sample(2021, flat, exposure, 1, false, true)));

        assertThat(after.dot(exposure)).isCloseTo(flat.sum(), within(1e-3));
        assertThat(after.get(0, 0, 80) / after.get(0, 0, 20))
                .isCloseTo(before.get(0, 0, 80) / before.get(0, 0, 20), within(1e-9));
    }
}
