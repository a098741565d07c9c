package org.vigente.engine.demography.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AgeStructureTest {
    @Test
    void aRectangularPopulationHasTheSameIndicatorsInEitherWidth() {
        double[] people = new double[91];
        Arrays.fill(people, 10);
        people[90] = 100;
        for (AgeStructure ages :
                new AgeStructure[] {AgeStructure.of(people), AgeStructure.of(AgeSplit.toGroups(people, 5), 5)}) {
            assertEquals(50, ages.medianAge(), 1e-12);
            assertEquals(60, ages.band(6, 11), 1e-12);
            assertEquals(15, ages.percent(0, 14), 1e-12);
            assertEquals(30, ages.childDependencyRatio(), 1e-12);
            assertEquals(100, ages.dependencyRatio(), 1e-12);
            assertEquals(100.0 * 350 / 150, ages.ageingIndex(), 1e-12);
            assertEquals(400, ages.parentSupportRatio(), 1e-12);
        }
    }

    @Test
    void whatDoesNotExistIsNotANumber() {
        assertEquals(Double.NaN, AgeStructure.of(new double[101]).medianAge());
        assertEquals(Double.NaN, AgeStructure.of(new double[101]).ageingIndex());
        assertEquals(Double.NaN, AgeStructure.of(new double[] {5, 5, 5}).band(1, 2));
    }
}
