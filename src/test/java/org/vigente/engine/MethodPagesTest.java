package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.base.AgeHeaping;
import org.vigente.engine.demography.base.AgeSmoothing;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.base.CensusOmission;
import org.vigente.engine.demography.base.ChildrenFromBirths;
import org.vigente.engine.demography.base.GrayCorrection;
import org.vigente.engine.demography.base.RegionalAgreement;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.demography.curve.WhittakerHenderson;
import org.vigente.engine.demography.fertility.CombinedFertility;
import org.vigente.engine.demography.fertility.FertilityConvergence;
import org.vigente.engine.demography.fertility.RelationalGompertz;
import org.vigente.engine.demography.mortality.BrassLogit;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.PartialExpectancyProjection;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** The worked examples of the pages on fertility, mortality, migration, the base, boundaries and life tables. */
class MethodPagesTest {
    @TempDir
    Path directory;

    @Test
    void severalSourcesOfFertility() {
        var census = new double[31];
        Arrays.fill(census, Double.NaN);
        double[] register = census.clone();
        census[30] = 3.4;
        register[30] = 3.0;

        double[] series = CombinedFertility.series(
                1980, 2010, new double[] {1980, 1990, 2000}, new double[] {6, 5, 4.2}, 2000, new double[][] {
                    census, register
                });

        assertThat(new double[] {series[15], series[25], series[30]})
                .containsExactly(new double[] {4.575, 3.7, 3.2}, within(1e-6));
    }

    @Test
    void logisticFertility() {
        AnchoredLogistic.LogisticCurve curve = logistic(1.5, 5.5, 3.5, 0.1);

        assertThat(curve.at(2030, 2050)).isCloseTo(2.58, within(0.005));
        assertThat(curve.at(2040, 2050)).isCloseTo(1.98, within(0.005));
        assertThat(new RelationalGompertz(0.2, 1.1).apply(new double[] {0.5, 0.5})[0])
                .isCloseTo(0.442, within(5e-4));
        assertThat(FertilityConvergence.totalFertility(2.5, 2.1, 1.9, 1.7)).isCloseTo(2.1, within(1e-9));
    }

    @Test
    void logisticMortality() {
        var mx = new double[91];
        Arrays.fill(mx, -StrictMath.log(0.8) / 65);
        var region = new BrassLogit(0.1, 1);

        assertThat(logistic(25, 110, 75, -0.01).at(2040, 2050)).isCloseTo(79.0, within(0.05));
        assertThat(LifeTable.complete(Sex.MALE, region.apply(Sex.MALE, mx)).lx(65))
                .isCloseTo(76_600, within(50.0));
        assertThat(LifeTable.complete(Sex.MALE, region.faded(0.5).apply(Sex.MALE, mx))
                        .lx(65))
                .isCloseTo(78_350, within(5.0));
    }

    @Test
    void partialExpectancyAndGraduation() {
        var curve = new PartialExpectancyProjection.Target(65, 2.716866, 0.033976);

        assertThat(curve.at(0)).isCloseTo(60.97, within(0.005));
        assertThat(curve.at(40)).isCloseTo(63.91, within(0.005));
        assertThat(WhittakerHenderson.smooth(new double[] {0, 1, 0}, new double[] {1, 1, 1}, 2, 1))
                .containsExactly(new double[] {2.0 / 7, 3.0 / 7, 2.0 / 7}, within(1e-9));
    }

    @Test
    void givenMigrantsAndCensusRates() {
        SyntheticCountry.write(directory, 1);
        Studies.write(directory, "net.csv", "year,age,net_migrants\n2020,20-24,500\n");
        Studies.write(directory, "questions.csv", "immigrants,emigrants\n500,360\n");

        Result given = project("migration: {method: given, file: net.csv}");
        Result rates = project("migration: {method: net-rates, census: questions.csv, interval: 5, emigrant-years: 9}");

        assertThat(Studies.indicator(given, "net_international", 2020)).isCloseTo(100, within(1e-6));
        assertThat(Studies.indicator(rates, "net_international", 2010)).isCloseTo(60, within(0.5));
    }

    @Test
    void theBase() {
        double[] heaped = IntStream.rangeClosed(0, 100)
                .mapToDouble(age -> age % 5 == 0 ? 150 : 100)
                .toArray();
        double[][] regions = {{600}, {400}};
        RegionalAgreement.prorate(regions, new double[] {1100});

        assertThat(AgeHeaping.whipple(heaped)).isCloseTo(1.36, within(0.005));
        assertThat(Arrays.copyOfRange(GrayCorrection.apply(heaped, 3), 40, 42))
                .containsExactly(new double[] {110, 110}, within(1e-6));
        assertThat(AgeSmoothing.movingMean(heaped, 5, 30, 89)[50]).isCloseTo(110, within(0.5));
        assertThat(CensusOmission.correct(new double[] {975}, new double[] {0.025})[0])
                .isCloseTo(1000, within(1e-9));
        assertThat(new double[] {regions[0][0], regions[1][0]}).containsExactly(new double[] {660, 440}, within(1e-9));
        assertThat(
                        ChildrenFromBirths.rebuild(
                                heaped, new double[] {1000, 1000}, new double[][] {{0.99, 0.998}, {0.99, 0.998}})[1])
                .isCloseTo(988, within(0.5));
    }

    @Test
    void aSplitInMidYear() {
        SyntheticCountry.write(directory, 1);
        Studies.write(
                directory,
                "births.csv",
                "year,region,births\n2014,North,1000\n2014,South,400\n2015,North,850\n2015,South,400\n");

        Map<String, Double> registered = Studies.cells(
                project("boundaries: [{date: 2015-07-01, split: North, into: {East: 0.3}}]"),
                ResultTable.COMPONENTS,
                "registered");

        assertThat(registered.get("East/2014/births")).isCloseTo(300, within(0.5));
        assertThat(registered.get("East/2015/births")).isCloseTo(150, within(0.5));
    }

    @Test
    void aLifeTableAndSingleAges() {
        var mx = new double[91];
        Arrays.fill(mx, 0.02);
        mx[90] = 0.2;

        LifeTable table = LifeTable.complete(Sex.FEMALE, mx);

        assertThat(table.qx(60)).isCloseTo(0.0198, within(5e-6));
        assertThat(table.personYears(60) / table.lx(60)).isCloseTo(0.9901, within(5e-6));
        assertThat(table.ex(90)).isCloseTo(5, within(1e-9));
        assertThat(Arrays.copyOfRange(AgeSplit.sprague(new double[] {500, 450, 400, 350, 300}), 10, 15))
                .containsExactly(new double[] {84, 82, 80, 78, 76}, within(1e-6));
    }

    /** Fitted to five years that end in 2020 at this figure, with this slope of the logit. */
    private static AnchoredLogistic.LogisticCurve logistic(double lower, double upper, double last, double slope) {
        double[] years = IntStream.rangeClosed(-4, 0)
                .mapToDouble(year ->
                        lower + (upper - lower) / (1 + (upper - last) / (last - lower) * StrictMath.exp(slope * year)))
                .toArray();
        return (AnchoredLogistic.LogisticCurve) AnchoredLogistic.fit(2016, years, lower, upper, 1);
    }

    private Result project(String more) {
        return Studies.project(directory, MethodCases.study(MethodCases.FRAMES.get(1), 2025, more));
    }
}
