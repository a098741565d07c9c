package org.vigente.engine.demography.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.HeligmanPollard.Law;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class HeligmanPollardTest {
    @ParameterizedTest
    @Tag("validation")
    @Tag("reference")
    @CsvSource({
        "france-1990-male,EIGHT,MortalityLaws", "france-1990-male,NINE,MortalityLaws",
        "france-2005-female,EIGHT,bounded_multistart", "france-2005-female,NINE,bounded_multistart"
    })
    void findsTheReferenceMinimum(String name, Law law, String source) {
        String stem = "oracles/heligman-pollard/" + name;
        double[] qx = Csv.read(Shared.path(stem + "-input.csv")).numbers("qx");
        Csv expected = Csv.read(Shared.path(stem + "-expected.csv"))
                .where("law", law.name().toLowerCase(Locale.ROOT))
                .where("source", source);
        HeligmanPollard.LawFit fit = HeligmanPollard.fit(qx, law);
        assertEquals(1, fit.loss() / expected.only("loss"), 2e-9);
        if (source.equals("MortalityLaws")) {
            HeligmanPollard c = fit.curve();
            double[] fitted = {c.a(), c.b(), c.c(), c.d(), c.e(), c.f(), c.g(), c.h(), c.k()};
            for (int i = 0; i < (law == Law.EIGHT ? 8 : 9); i++) {
                assertEquals(1, fitted[i] / expected.only("ABCDEFGHK".substring(i, i + 1)), 2e-4);
            }
        }
    }

    @Test
    void noisyTablesOfAnyLevelKeepTheirLifeExpectancy() {
        var random = new Random(7);
        for (int expectancy = 40; expectancy <= 90; expectancy += 10) {
            Sex sex = Sex.at(expectancy / 10 % 2);
            double[] truth = DeathRates.probabilities(sex, StandardMortality.rates(sex, expectancy, 91));
            double[] qx = Arrays.stream(truth)
                    .map(q -> q * Math.exp(0.05 * random.nextGaussian()))
                    .toArray();
            qx[9] = 0;
            HeligmanPollard.LawFit fit = HeligmanPollard.fit(qx, Law.NINE);
            assertEquals(90, fit.ages());
            assertEquals(expectancy, LifeTable.lifeExpectancy(sex, fit.curve().rates(sex, 100)), 1);
        }
    }

    @Test
    void dataThatFollowNoLawStillGiveALifeTable() {
        var random = new Random(8);
        for (Law law : Law.values()) {
            double[] qx = random.doubles(60).map(u -> Math.pow(10, -6 * u)).toArray();
            double[] rates = HeligmanPollard.fit(qx, law).curve().rates(Sex.MALE, 100);
            assertThat(LifeTable.lifeExpectancy(Sex.MALE, rates)).isFinite().isPositive();
        }
        assertThat(HeligmanPollard.canFit(new double[90])).isFalse();
    }
}
