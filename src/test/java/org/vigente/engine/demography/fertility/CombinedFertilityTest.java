package org.vigente.engine.demography.fertility;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class CombinedFertilityTest {
    @Test
    void joinsTheSurveysCurveToTheRecentSourcesMean() {
        double none = Double.NaN;
        double[] tfr = CombinedFertility.series(
                2000, 2006, new double[] {2000, 2002, 2003}, new double[] {4, 3.4, 3.25}, 2002, new double[][] {
                    {none, 1, none, none, none, 2.6, 2.5}, {none, none, none, none, none, 3, none}
                });
        assertArrayEquals(new double[] {4, 3.65, 3.4, 3.2, 3, 2.8, 2.5}, tfr, 1e-9);
    }
}
