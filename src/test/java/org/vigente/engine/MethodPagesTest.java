package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeHeaping;
import org.vigente.engine.demography.base.AgeSmoothing;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.base.CensusOmission;
import org.vigente.engine.demography.base.ChildrenFromBirths;
import org.vigente.engine.demography.base.ConsistencyChecks;
import org.vigente.engine.demography.base.GrayCorrection;
import org.vigente.engine.demography.base.RegionalAgreement;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.demography.curve.WhittakerHenderson;
import org.vigente.engine.demography.fertility.CombinedFertility;
import org.vigente.engine.demography.fertility.FertilityConvergence;
import org.vigente.engine.demography.fertility.RelationalGompertz;
import org.vigente.engine.demography.fertility.StandardFertility;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.mortality.BrassLogit;
import org.vigente.engine.demography.mortality.HeligmanPollard;
import org.vigente.engine.demography.mortality.Kannisto;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.LimitTable;
import org.vigente.engine.demography.mortality.MortalitySplit;
import org.vigente.engine.demography.mortality.OldAgeRates;
import org.vigente.engine.demography.mortality.PartialExpectancyProjection;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.AdjustedMortality;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.base.CohortsFromBirths;
import org.vigente.engine.stage.base.Registers;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;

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
        assertThat(AgeHeaping.myers(heaped, 89)).isCloseTo(7.3, within(0.05));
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

    @Test
    void anAgeIsPartedBetweenItsCohortsByTheirBirths() {
        SyntheticCountry.write(directory, 1);
        Study study = Engine.validate(Studies.load(
                        directory,
                        MethodCases.study(
                                "base: {file: base.csv, date: 2010-06-30}\nreference-date: 01-01\n", 2025, ""))
                .definition());
        var base = new Grid(3, 101);
        base.set(0, 0, 3, 1000);
        var registers = new Registers() {
            @Override
            public Optional<YearEvents> births(int year, double until) {
                var births = new Grid(3, 101);
                births.set(0, 0, 25, year == 2007 ? 1200 : 800);
                return Optional.of(new YearEvents(Flow.BIRTHS, births, filled(12, 1.0 / 12), null));
            }

            @Override
            public double[][] mortality(int year) {
                throw new AssertionError("No child is rebuilt");
            }
        };

        for (boolean byBirths : new boolean[] {false, true}) {
            double[] cohorts = new CohortsFromBirths(study, List.of(0), 0, byBirths)
                    .apply(base, registers, new StepNotes())
                    .cohorts()
                    .slots()
                    .row(0, 0);
            assertThat(Arrays.copyOfRange(cohorts, 3, 5))
                    .containsExactly(byBirths ? new double[] {600, 400} : new double[] {500, 500}, within(1e-6));
        }
    }

    @Test
    void aSexRatioIsUnusualOnlyBeyondChance() {
        for (double women : new double[] {1000, 100}) {
            double[][] people = {filled(17, women), filled(17, women)};
            people[1][4] = 1.5 * women;

            assertThat(ConsistencyChecks.run(people, people).stream()
                            .filter(finding -> finding.check() == ConsistencyChecks.Check.SEX_RATIO)
                            .map(ConsistencyChecks.Finding::age))
                    .isEqualTo(women == 1000 ? List.of(20) : List.of());
        }
    }

    @Test
    void heldRatesPoolYearsThatHaveFewEvents() {
        List<Sample> births = List.of(sample(2018, 25, 9000, 0), sample(2019, 25, 2400, 0), sample(2020, 25, 2000, 0));
        History deaths = History.seeded(Map.of(), List.of())
                .with(Flow.DEATHS, sample(2018, 60, 900, 50))
                .with(Flow.DEATHS, sample(2019, 60, 240, 50))
                .with(Flow.DEATHS, sample(2020, 60, 200, 50));

        assertThat(HeldRates.latestFertility(births)[25]).isCloseTo(0.11, within(1e-9));
        assertThat(HeldRates.mortality(deaths).get(0, 0, 60)).isCloseTo(0.011, within(1e-9));
    }

    @Test
    @Tag("regression")
    void aGraduatedTableAndTheWayToALimit() {
        var law = new HeligmanPollard(HeligmanPollard.Law.NINE, 0.0005, 0.01, 0.1, 0.001, 10, 20, 0.00005, 1.1, 1);
        var way = new LimitTable(
                Sex.FEMALE,
                StandardMortality.rates(Sex.FEMALE, 75, 100),
                StandardMortality.rates(Sex.FEMALE, 100, 100));

        assertThat(law.qx(20)).isCloseTo(0.00137, within(5e-6));
        assertThat(law.qx(80)).isCloseTo(0.093, within(5e-4));
        assertThat(way.at(80).weight()).isCloseTo(0.353, within(5e-4));
        assertThat(IntStream.of(75, 100, 80)
                        .mapToDouble(e0 -> way.at(e0).table().qx(70))
                        .toArray())
                .containsExactly(new double[] {0.0282, 0.0014, 0.0187}, within(5e-5));
    }

    @Test
    void twiceTheDeathRatesSquareASurvivalRatio() {
        var ratios = new Grid(1, 2);
        Arrays.fill(ratios.values(), 0.99);
        var given = new MortalityMethod.MortalityPath() {
            @Override
            public Grid rates(int year) {
                throw new AssertionError("Ratios drive the projection");
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return Optional.of(ratios);
            }
        };

        assertThat(new AdjustedMortality(given, ratios, (year, rates) -> rates.scaled(2))
                        .survival(new ProjectionPeriod(2020, 1, 0))
                        .orElseThrow()
                        .get(0, 0, 1))
                .isCloseTo(0.9801, within(1e-9));
    }

    @Test
    void thinCountsAndTheOldestAgesLeanOnKannistosLaw() {
        var law = new Kannisto(StrictMath.log(0.2 / 0.8) - 1.15, 0.115);
        double[] exposure = filled(101, 1e7);
        double[] deaths = IntStream.rangeClosed(0, 100)
                .mapToDouble(age -> 1e7 * (age < 95 ? law.rate(age) : 0.2))
                .toArray();
        exposure[90] = 100;
        deaths[90] = 25;

        double[] rates = OldAgeRates.close(deaths, exposure);

        assertThat(rates[90]).isCloseTo(0.21, within(5e-4));
        assertThat(law.rate(99)).isCloseTo(0.413, within(5e-4));
        assertThat(rates[99]).isCloseTo(0.382, within(1e-3));
    }

    @Test
    @Tag("regression")
    void splitRatesAndTheStandardPatterns() {
        double[] split = MortalitySplit.ofRates(
                Sex.FEMALE,
                new int[] {0, 1, 60, 65, 70, 75},
                new double[] {0.01, 0.002, 0.010, 0.016, 0.026, 0.09},
                100);
        LifeTable standard = LifeTable.complete(Sex.FEMALE, StandardMortality.rates(Sex.FEMALE, 75, 100));
        double[] migrants = StandardMigration.shares(100);

        assertThat(Arrays.copyOfRange(split, 65, 70))
                .containsExactly(new double[] {0.0132, 0.0144, 0.0159, 0.0175, 0.0193}, within(5e-5));
        assertThat(standard.qx(0)).isCloseTo(0.0163, within(5e-5));
        assertThat(standard.ex(65)).isCloseTo(16.6, within(0.05));
        assertThat(Sums.of(StandardFertility.shares(100), 20, 35)).isCloseTo(0.75, within(0.005));
        assertThat(Sums.of(migrants, 15, 35)).isCloseTo(0.54, within(0.005));
    }

    /** A year with 20,000 people of each sex at every age, and these events among the women of one age and at every other. */
    private static Sample sample(int year, int age, double events, double elsewhere) {
        var counts = new Grid(1, 101);
        var exposure = new Grid(1, 101);
        Arrays.fill(counts.values(), elsewhere);
        Arrays.fill(exposure.values(), 20_000);
        counts.set(0, 0, age, events);
        return new Sample(year, counts, exposure, 1, true, true);
    }

    private static double[] filled(int length, double figure) {
        var figures = new double[length];
        Arrays.fill(figures, figure);
        return figures;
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
