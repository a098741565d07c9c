package org.vigente.engine.method.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.FertilitySchedule;
import org.vigente.engine.demography.mortality.StandardMortality;

/** Two synthetic regions of one size, with so many events that chance hardly counts. */
class RegionalDifferencesTest {
    private static final int AGES = 101;
    private static final double PEOPLE = 1e6;

    @Test
    void aRegionKeepsItsOwnInfantMortalityAndItsOwnGapBetweenTheSexes() {
        double[] usual = StandardMortality.rates(Sex.FEMALE, 72, AGES - 1);
        Grid rates = Grid.repeat(2, new double[][] {usual, usual});
        rates.set(1, 0, 0, 2 * usual[0]);
        for (int age = 15; age < 40; age++) {
            rates.set(1, 1, age, 1.8 * usual[age]);
        }
        Sample year = sample(2020, rates);

        Grid held =
                RegionalDifferences.ofMortality(List.of(year)).mortality(HeldRates.nationalMortality(List.of(year)));

        assertThat(held.get(1, 0, 0) / held.get(0, 0, 0)).isCloseTo(2, within(0.02));
        assertThat(held.get(1, 1, 28) / held.get(0, 1, 28)).isCloseTo(1.8, within(0.02));
        assertThat(held.get(1, 0, 28) / held.get(0, 0, 28)).isCloseTo(1, within(0.02));
        assertThat(held.get(1, 1, 85) / held.get(0, 1, 85)).isCloseTo(1, within(0.02));
    }

    @Test
    void aRegionOfLateMothersStaysOne() {
        var rates = new Grid(2, AGES);
        for (int age = 15; age < 45; age++) {
            rates.set(0, 0, age, 0.1 * Math.exp(-Math.pow((age - 27) / 8.0, 2)));
            rates.set(1, 0, age, 0.1 * Math.exp(-Math.pow((age - 30) / 8.0, 2)));
        }

        double[][] held = HeldRates.fertility(List.of(sample(2020, rates)));

        for (int region = 0; region < 2; region++) {
            assertThat(meanAge(held[region])).isCloseTo(meanAge(rates.row(region, 0)), within(0.15));
            assertThat(Sums.of(held[region])).isCloseTo(rates.sum(region), within(0.01));
        }
    }

    @Test
    void aYearLongBeforeTheLastHasNoSay() {
        double[] usual = StandardMortality.rates(Sex.FEMALE, 72, AGES - 1);
        Grid alike = Grid.repeat(2, new double[][] {usual, usual});
        Grid unregistered = alike.copy();
        unregistered.scale(1, 0.5);

        double[] ratios = RegionalDifferences.ofMortality(List.of(sample(1991, unregistered), sample(2000, alike)))
                .ratios();

        assertThat(ratios).containsExactly(new double[] {1, 1}, within(1e-9));
    }

    private static Sample sample(int year, Grid rates) {
        var people = new Grid(2, AGES);
        Arrays.fill(people.values(), PEOPLE);
        return new Sample(year, rates.times(people), people, 1, true, true);
    }

    private static double meanAge(double[] rates) {
        return FertilitySchedule.meanAge(FertilitySchedule.shares(rates));
    }
}
