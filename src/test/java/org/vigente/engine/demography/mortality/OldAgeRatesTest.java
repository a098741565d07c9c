package org.vigente.engine.demography.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;

class OldAgeRatesTest {
    private static final LifeTable TRUTH = LifeTable.complete(Sex.MALE, StandardMortality.rates(Sex.MALE, 74, 100));

    @Test
    void plentifulDeathsGiveTheRawRates() {
        double[] exposure = new double[101];
        Arrays.fill(exposure, 1e6);
        double[] deaths = Arrays.stream(TRUTH.rates()).map(rate -> rate * 1e6).toArray();
        assertArrayEquals(TRUTH.rates(), OldAgeRates.close(deaths, exposure), 1e-15);
    }

    @Test
    void aSmallTownKeepsItsLifeExpectancyOnAverage() {
        var random = new Random(2);
        int towns = 100;
        double mean = 0;
        for (int town = 0; town < towns; town++) {
            double[] exposure = new double[101];
            double[] deaths = new double[101];
            for (int age = 0; age <= 100; age++) {
                exposure[age] = Math.floor(TRUTH.personYears(age) / 500);
                for (int person = 0; person < exposure[age]; person++) {
                    deaths[age] += random.nextDouble() < TRUTH.mx(age) ? 1 : 0;
                }
            }
            mean += LifeTable.lifeExpectancy(Sex.MALE, OldAgeRates.close(deaths, exposure)) / towns;
        }
        assertEquals(74, mean, 0.5);
    }

    @Test
    void anyCountsGiveFinitePositiveRates() {
        var random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            double[] deaths = new double[2 + random.nextInt(130)];
            double[] exposure = new double[deaths.length];
            for (int age = 0; age < deaths.length; age++) {
                deaths[age] = trial % 3 == 0 ? 0 : random.nextInt(3) * Math.pow(10, trial % 7);
                exposure[age] = trial % 10 == 0 ? 0 : random.nextInt(3) * Math.pow(10, trial % 11 - 3);
            }
            for (double rate : OldAgeRates.close(deaths, exposure)) {
                assertTrue(rate > 0 && Double.isFinite(rate));
            }
        }
    }

    @Test
    void kannistoRecoversItsOwnParameters() {
        var law = new Kannisto(-3.2, 0.14);
        double[] exposure = new double[100];
        double[] deaths = new double[100];
        for (int age = 70; age < 100; age++) {
            exposure[age] = 1e6;
            deaths[age] = 1e6 * law.rate(age);
        }
        Kannisto fitted = Kannisto.fit(deaths, exposure, 70, 100);
        assertEquals(law.level(), fitted.level(), 1e-4);
        assertEquals(law.slope(), fitted.slope(), 1e-5);
    }

    @Test
    void aRegisterThatStopsAt99DoesNotMakeCentenariansImmortal() {
        double[] standard = StandardMortality.rates(Sex.FEMALE, 80, 100);
        var exposure = new double[101];
        Arrays.fill(exposure, 2000);
        double[] deaths = Arrays.stream(standard).map(rate -> 2000 * rate).toArray();
        deaths[100] = 0;

        assertThat(LifeTable.lifeExpectancy(Sex.FEMALE, OldAgeRates.close(deaths, exposure)))
                .isCloseTo(80, within(0.2));
    }
}
