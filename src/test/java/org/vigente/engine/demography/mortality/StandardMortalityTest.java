package org.vigente.engine.demography.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vigente.engine.demography.Sex;

class StandardMortalityTest {
    @ParameterizedTest
    @EnumSource(Sex.class)
    void meetsTheLifeExpectancyWhateverTheOpenAge(Sex sex) {
        for (int expectancy = 15; expectancy <= 115; expectancy += 10) {
            for (int openAge : new int[] {5, 80, 100, 130}) {
                double[] rates = StandardMortality.rates(sex, expectancy, openAge);
                assertEquals(expectancy, LifeTable.lifeExpectancy(sex, rates), 1e-9);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Sex.class)
    void ratesFallThroughChildhoodRiseInAdulthoodAndImproveWithLifeExpectancy(Sex sex) {
        double[] worse = StandardMortality.rates(sex, 30, 100);
        for (int expectancy = 35; expectancy <= 100; expectancy += 5) {
            double[] rates = StandardMortality.rates(sex, expectancy, 100);
            for (int age = 1; age <= 100; age++) {
                assertTrue(age > 6 || rates[age] < rates[age - 1]);
                assertTrue(age < 45 || rates[age] > rates[age - 1]);
                assertThat(rates[age]).isLessThan(worse[age]);
            }
            worse = rates;
        }
    }
}
