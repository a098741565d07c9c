package org.vigente.engine.demography.mortality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;

class EcuadorianMortalityTest {
    @Test
    void deathsAreRaisedToATrendThatAnEpidemicDoesNotSet() {
        double[] factors =
                RisingDeaths.factors(new double[] {100, 80, 200, 110}, new boolean[] {false, false, true, false});
        assertArrayEquals(new double[] {1, 1.25, 1, 1}, factors);
    }

    @Test
    void theYearsLivedBelow65FollowThePapersLogistic() {
        List<LifeTable> tables = IntStream.of(68, 72, 75)
                .mapToObj(e0 -> LifeTable.complete(Sex.MALE, StandardMortality.rates(Sex.MALE, e0, 100)))
                .toList();
        var projection = new PartialExpectancyProjection(Sex.MALE, new int[] {1990, 2000, 2010}, tables);
        var printed = new PartialExpectancyProjection.Target(65, 2.716866, 0.033976);
        for (int year = 2010; year <= 2050; year += 10) {
            var result = projection.at(year, printed);
            assertTrue(result.reached());
            assertEquals(
                    65 / (1 + Math.exp(-2.716866 - 0.033976 * (year - 2010))),
                    IntStream.range(0, 65)
                                    .mapToDouble(result.table()::personYears)
                                    .sum()
                            / 1e5,
                    1e-8);
        }
        assertArrayEquals(
                tables.get(2).rates(),
                projection.at(2010, projection.fittedTarget(65)).table().rates(),
                1e-9);
        assertTrue(projection.at(2030, projection.fittedTarget(65)).table().lifeExpectancy() > 77);
        assertFalse(projection
                .at(2010, new PartialExpectancyProjection.Target(65, 30, 0))
                .reached());
    }
}
