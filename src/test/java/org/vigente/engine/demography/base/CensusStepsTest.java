package org.vigente.engine.demography.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.StandardMortality;

class CensusStepsTest {
    @Test
    void omissionIsAShareOfTheTruePopulation() {
        assertArrayEquals(
                new double[] {100, 100},
                CensusOmission.correct(new double[] {96, 102}, new double[] {0.04, -0.02}),
                1e-12);
    }

    @Test
    void agesReturnToTheCohortsTheyWereBornIn() {
        double[] births = {100, 200, 120, 80};
        double[] byAge = {75 + 50, 150 + 30, 90 + 20, 60 + 500};
        assertArrayEquals(new double[] {75, 200, 120, 580}, CensusToJanuary.cohorts(byAge, 0.75, births), 1e-12);
    }

    @Test
    void aStationaryPopulationIsTheSameOnEitherFirstOfJanuary() {
        LifeTable table = LifeTable.complete(Sex.MALE, StandardMortality.rates(Sex.MALE, 75, 100));
        double[] people = new double[101];
        Arrays.setAll(people, table::personYears);
        double[] cohorts = CensusToJanuary.cohorts(people, 0.6, new double[0]);
        double[] next = CensusToJanuary.forward(cohorts, 0.6, table.rates(), 0.4 * LifeTable.RADIX);
        double[] before = CensusToJanuary.backward(cohorts, 0.6, table.rates());
        for (double[] moved : new double[][] {next, before}) {
            assertEquals(1, Sums.of(moved) / Sums.of(people), 1e-4);
            for (int age = 0; age <= 90; age++) {
                assertEquals(1, moved[age] / people[age], 0.005);
            }
        }
    }

    @Test
    void childrenFollowTheirCohortsThroughTheYears() {
        double[][] survival = {{0.9, 0.8, 0.7}, {0.6, 0.5, 0.4}};
        double[] rebuilt =
                ChildrenFromBirths.rebuild(new double[] {1, 2, 3, 4}, new double[] {100, Double.NaN, 200}, survival);
        assertArrayEquals(new double[] {90, 2, 200 * 0.6 * 0.5 * 0.7, 4}, rebuilt, 1e-12);
    }

    @Test
    void smoothingRemovesHeapingAndKeepsTheTotalAndTheOtherAges() {
        double[] heaped = new double[101];
        Arrays.setAll(heaped, age -> age % 5 == 0 ? 140 : 90);
        double[] expected = heaped.clone();
        Arrays.fill(expected, 30, 90, 100);
        assertArrayEquals(expected, AgeSmoothing.movingMean(heaped, 5, 30, 89), 1e-9);
        double[] rough = new Random(10).doubles(101).toArray();
        double[] smoothed = AgeSmoothing.movingMean(rough, 5, 0, 120);
        assertEquals(Sums.of(rough), Sums.of(smoothed), 1e-12);
        assertEquals(rough[100], smoothed[100]);
    }

    @Test
    void theRemainderIsNeverNegative() {
        double[][] regions = {{9, 9}, {3, 12}};
        assertEquals(1, RegionalAgreement.remainder(regions, new double[] {10, 10}, 0));
        assertArrayEquals(new double[][] {{7, 0}, {3, 10}}, regions);
    }
}
