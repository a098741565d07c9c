package org.vigente.engine.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance.Term;

class CohortComponentTest {
    private static final int REGIONS = 150;
    private static final int AGES = 21;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takingRegionsAFewAtATimeChangesNoBit(boolean evenMigration) {
        var random = new Random(7);
        Grid opening = drawn(random, 0, 100);
        Grid survival = drawn(random, 0.5, 1);
        Grid migrants = drawn(random, -20, 20);
        var fertility = new double[REGIONS][];
        Arrays.setAll(fertility, region -> random.doubles(AGES, 0, 0.05).toArray());
        // Any moves but NONE make the step take all regions together.
        InternalMoves nobody = (survivors, fromAge, toAge, net) -> {};
        var apart = new Balance(REGIONS);
        var together = new Balance(REGIONS);

        Grid closing = CohortComponent.advance(
                opening,
                new StepRates(5, survival, fertility, 1.05, migrants, evenMigration, InternalMoves.NONE),
                apart);
        Grid expected = CohortComponent.advance(
                opening, new StepRates(5, survival, fertility, 1.05, migrants, evenMigration, nobody), together);

        assertThat(closing.values()).isEqualTo(expected.values());
        assertThat(apart.borrowed()).isPositive().isEqualTo(together.borrowed());
        for (Term term : Term.values()) {
            for (int region = 0; region < REGIONS; region++) {
                assertThat(apart.get(term, region)).isEqualTo(together.get(term, region));
            }
        }
    }

    private static Grid drawn(Random random, double least, double most) {
        var grid = new Grid(REGIONS, AGES);
        Arrays.setAll(grid.values(), cell -> random.nextDouble(least, most));
        return grid;
    }
}
