package org.vigente.engine.demography.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Grid;

/** A synthetic town beside a country so large that the town's migrants do not change it. */
class ResidualRatesTest {
    private static final int AGES = 86;
    private static final double TOWN = 1e5;
    private static final double COUNTRY = 1e12;

    @Test
    @Tag("regression")
    void aBoomSoonEndsWhileAModestGainLasts() {
        ResidualRates boom = learned(1, Math.exp(5 * 0.2), Math.expm1(5 * 0.2));
        ResidualRates modest = learned(1, Math.exp(5 * 0.01), Math.expm1(5 * 0.01));

        assertThat(boom.levelLeft(0, 1)).isCloseTo(0.147, within(0.001));
        assertThat(boom.levelLeft(0, 10)).isCloseTo(0.022, within(0.001));
        assertThat(modest.levelLeft(0, 10)).isCloseTo(0.0055, within(0.0001));
    }

    /** Cohorts die at 25% a year and the town gains 1%, so that the deaths of those who came are among the town's. */
    @Test
    @Tag("validation")
    void arrivalsAmongTheOldAreNotMagnifiedByTheirDeaths() {
        double found = Math.exp(5 * (0.01 - 0.25));
        double deaths = 0.25 * (found - 1) / (0.01 - 0.25);

        ResidualRates rates = learned(Math.exp(5 * -0.25), found, found - (1 - deaths));

        assertThat(rates.levelLeft(0, 0)).isCloseTo(0.01, within(0.0002));
    }

    /** All are per person at the start: the country's survivors, the town's later count, and that less its survivors. */
    private static ResidualRates learned(double country, double found, double residual) {
        ResidualRates rates = ResidualRates.none(2, AGES);
        rates.add(people(1, 1), people(found - residual, country), people(found, country), 5, 1, 1);
        return rates;
    }

    private static Grid people(double town, double country) {
        var people = new Grid(2, AGES);
        Arrays.fill(people.values(), 1);
        people.scale(0, TOWN * town);
        people.scale(1, COUNTRY * country);
        return people;
    }
}
