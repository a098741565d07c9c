package org.vigente.engine.demography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.base.RegionalAgreement;
import org.vigente.engine.demography.migration.MigrationPool;
import org.vigente.engine.demography.migration.MultiregionalMoves;
import org.vigente.engine.demography.migration.OutMigrationRates;
import org.vigente.engine.demography.migration.TransitionMatrix;
import org.vigente.engine.demography.subnational.CohortRatios;
import org.vigente.engine.demography.subnational.UrbanShare;

/** The worked examples of docs/methods/internal-migration.md and docs/methods/subnational.md. */
class RegionalExamplesTest {
    @Test
    void thePoolIsSharedAmongAllRegions() {
        double[][] net = MigrationPool.netMigrants(
                byRegion(10_000, 5_000, 5_000), byRegion(0.01, 0.04, 0.06), byRegion(0.6, 0.3, 0.1));

        assertFigures(net, 260, -20, -240);
    }

    @Test
    void aCensusMoverMayHaveMovedInAnyYearOfTheInterval() {
        var people = new double[41];
        Arrays.fill(people, 10_000);
        var leavers = new double[41];
        leavers[24] = 1_000;

        assertThat(Arrays.copyOfRange(OutMigrationRates.fromCensus(leavers, people, 5), 19, 26))
                .containsExactly(new double[] {0, 0.004, 0.004, 0.004, 0.004, 0.004, 0}, within(1e-12));
    }

    @Test
    void survivorsMoveByTheirOriginsProbabilitiesTimesAnyFactor() {
        assertThat(northAndSouth(1)).containsExactly(new double[] {920, 580}, within(1e-9));
        assertThat(northAndSouth(0.5)).containsExactly(new double[] {970, 530}, within(1e-9));
    }

    @Test
    void fewerAreFoundElsewhereThanThereWereMoves() {
        assertThat(TransitionMatrix.ofRates(new double[][] {{0, 0.10}, {0.04, 0}})[0][1])
                .isCloseTo(0.093, within(0.0005));
    }

    @Test
    void allRegionsOrOneTakeTheDifferenceFromTheNation() {
        double[][] prorated = byRegion(600, 400);
        RegionalAgreement.prorate(prorated, new double[] {1_050});
        double[][] withRemainder = byRegion(600, 400);
        RegionalAgreement.remainder(withRemainder, new double[] {1_050}, 0);

        assertFigures(prorated, 630, 420);
        assertFigures(withRemainder, 650, 400);
    }

    @Test
    void aTownGoesOnDrawingYoungWomen() {
        double[] k = CohortRatios.differentials(groups(1_000), groups(1_078), groups(100_000), groups(98_000), 5, 55);
        int aged20To24 = 4;

        assertThat(k[aged20To24]).isCloseTo(1.1, within(1e-12));
        assertThat(CohortRatios.advance(groups(1_200), 0, groups(0.99), k)[aged20To24])
                .isCloseTo(1_307, within(0.5));
    }

    @Test
    void theOddsOfBeingUrbanGrowAtASteadyRate() {
        assertThat(UrbanShare.fit(2000, 0.5, 2010, 0.6).at(2020)).isCloseTo(0.692, within(0.0005));
    }

    private static double[] northAndSouth(double factorOnTheNorth) {
        var people = new Grid(2, 1);
        people.set(0, 0, 0, 1_000);
        people.set(1, 0, 0, 500);
        double[][][] byAge = {{{0.9, 0.1}, {0.04, 0.96}}};
        var net = new Grid(2, 1);
        new MultiregionalMoves(new double[][][][] {byAge, byAge}, new double[][] {{1, factorOnTheNorth}, {1, 1}})
                .addNet(people, 0, 1, net);
        return people.add(net, 1).regionSums();
    }

    private static double[] groups(double each) {
        var groups = new double[17];
        Arrays.fill(groups, each);
        return groups;
    }

    private static double[][] byRegion(double... figures) {
        return Arrays.stream(figures).mapToObj(figure -> new double[] {figure}).toArray(double[][]::new);
    }

    private static void assertFigures(double[][] byRegion, double... expected) {
        assertThat(Arrays.stream(byRegion).mapToDouble(region -> region[0]).toArray())
                .containsExactly(expected, within(1e-9));
    }
}
