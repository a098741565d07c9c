package org.vigente.demography.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.demography.Sex;
import org.vigente.demography.Sums;
import org.vigente.demography.mortality.LifeTable;
import org.vigente.demography.mortality.StandardMortality;

class CensusStepsTest {
    @Test
    void omissionIsAShareOfTheTruePopulation() {
        assertArrayEquals(
                new double[] {100, 100},
                CensusOmission.correct(new double[] {96, 102}, new double[] {0.04, -0.02}),
                1e-12);
        assertEquals(0.04, CensusOmission.implied(96, 100), 1e-12);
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
    void fittingMeetsBothMargins() {
        var random = new Random(11);
        double[][] regions = new double[6][];
        Arrays.setAll(regions, region -> random.doubles(40).toArray());
        Arrays.fill(regions[2], 0);
        double[] nation = random.doubles(40, 0, 1000).toArray();
        double[] totals = Sums.scaledTo(random.doubles(6).toArray(), Sums.of(nation));
        assertEquals(0, RegionalAgreement.fit(regions, nation, totals), 1e-6);
        assertArrayEquals(totals, Arrays.stream(regions).mapToDouble(Sums::of).toArray(), 1e-6);
        for (int cell = 0; cell < nation.length; cell++) {
            double sum = 0;
            for (double[] region : regions) {
                sum += region[cell];
            }
            assertEquals(nation[cell], sum, 1e-9);
        }
    }

    @Test
    void theRemainderIsNeverNegative() {
        double[][] regions = {{9, 9}, {3, 12}};
        assertEquals(1, RegionalAgreement.remainder(regions, new double[] {10, 10}, 0));
        assertArrayEquals(new double[][] {{7, 0}, {3, 10}}, regions);
    }

    @Test
    @Tag("validation")
    void closureSharesAreThePapersFractions() {
        assertEquals(10.0 / 26, ClosureError.share(1950.5, 1996, 1986, 2012), 1e-15);
        for (int cohort = 1; cohort <= 26; cohort++) {
            for (int birthday = 1; birthday <= 27 - cohort; birthday++) {
                double share = ClosureError.share(1985.5 + cohort, 1985.0 + cohort + birthday, 1986, 2012);
                assertEquals((2.0 * birthday - 1) / (53 - 2 * cohort), share, 1e-15);
            }
        }
    }

    @Test
    void theErrorGrowsAlongEachCohortUntilTheCensusIsMet() {
        double[][] survivors = new double[3][5];
        Arrays.stream(survivors).forEach(year -> Arrays.fill(year, 100));
        double[] census = {110, 130, 80, 100, 140};
        double[][] added = ClosureError.spread(survivors, census, true);
        assertArrayEquals(new double[5], added[0]);
        assertArrayEquals(new double[] {10, -10, 0, 10, 10}, added[1], 1e-12);
        assertArrayEquals(new double[] {10, 30, -20, 0, 40}, added[2], 1e-12);
        assertArrayEquals(new double[] {10, -10, 0, 0, 0}, ClosureError.spread(survivors, census, false)[1], 1e-12);
    }
}
