package org.vigente.engine.demography;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SummariesTest {
    @Test
    void theWeightedMedianIsWhereHalfTheWeightIsReached() {
        double[] values = {30, 10, 20};
        assertThat(Summaries.weightedMedian(values, new double[] {1, 1, 1})).isEqualTo(20);
        assertThat(Summaries.weightedMedian(values, new double[] {5, 1, 1})).isEqualTo(30);
        assertThat(Summaries.weightedMedian(values, new double[] {1, 2, 1})).isEqualTo(10);
        assertThat(Summaries.weightedMedian(new double[0], new double[0])).isZero();
    }
}
