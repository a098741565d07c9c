package org.vigente.engine.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.PaceByLevel;
import org.vigente.engine.demography.fertility.DampedTrend;
import org.vigente.engine.demography.fertility.FertilityTransition;
import org.vigente.engine.demography.fertility.Postponement;
import org.vigente.engine.demography.migration.MigrationWave;
import org.vigente.engine.demography.migration.ResidualRates;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.MortalityForecast;
import org.vigente.engine.demography.mortality.PooledGains;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.demography.subnational.RegionalRatios;
import org.vigente.engine.result.Result;

/** The worked examples of docs/methods/defaults.md and inferred-migration.md, and seeded properties of the formulas. */
class DefaultMethodsTest {
    private static final PaceByLevel DECLINE = new PaceByLevel(new double[] {2.5, 6}, new double[] {-0.02, -0.02});
    private static final PaceByLevel GAINS = new PaceByLevel(new double[] {60, 82}, new double[] {0.3, 0.3});

    @Test
    @Tag("regression")
    void highFertilityThatHasStalledTakesUpTheUsualDecline() {
        var stalled = new FertilityTransition(new DampedTrend(2020, 4, 0, 1.6), 0, DECLINE);

        assertThat(stalled.at(2021)).isCloseTo(4 * Math.exp(-0.02 + 0.8 * 0.02), within(1e-12));
        assertThat(stalled.at(2030)).isCloseTo(3.52, within(0.005));
        assertThat(stalled.at(2200)).isCloseTo(1.6, within(0.005));
    }

    @Test
    @Tag("regression")
    void fastPostponementHandsFertilityBack() {
        var level = new DampedTrend(2020, 1.3, 0, 1.6);

        assertThat(new FertilityTransition(level, Postponement.USUAL_PACE, DECLINE).at(2030))
                .isCloseTo(1.41, within(0.005));
        assertThat(new FertilityTransition(level, 0.3, DECLINE).at(2030)).isCloseTo(1.53, within(0.005));
    }

    @Test
    void aHigherLongRunNeverGivesLowerFertility() {
        var random = new Random(17);
        for (int trial = 0; trial < 300; trial++) {
            double tfr = 0.7 + 6.5 * Math.pow(random.nextDouble(), 2);
            double slope = 0.2 * random.nextDouble() - 0.1;
            double low = 0.5 + 3 * random.nextDouble();
            var lower = new DampedTrend(2020, tfr, slope, low);
            var higher = new DampedTrend(2020, tfr, slope, low + 0.01 + 2 * random.nextDouble());
            double pace = random.nextDouble() - 0.3;
            for (int year = 2021; year < 2120; year += 1 + (year - 2020) / 5) {
                assertThat(higher.at(year)).isGreaterThan(lower.at(year));
                assertThat(new FertilityTransition(higher, pace, PaceByLevel.FERTILITY).at(year))
                        .isGreaterThan(new FertilityTransition(lower, pace, PaceByLevel.FERTILITY).at(year));
            }
        }
    }

    @Test
    @Tag("regression")
    void mothersAgesGoOnRisingButLessAndLess() {
        Postponement rising = postponement(28, 0.2, 1e6);
        double[] latest = schedule(28);

        assertThat(rising.pace()).isCloseTo(0.197, within(0.001));
        assertThat(meanAge(rising.moved(latest, 10))).isCloseTo(29.3, within(0.05));
        assertThat(meanAge(rising.moved(latest, 100))).isCloseTo(31.6, within(0.05));
    }

    @Test
    void aMovedScheduleKeepsItsTotalAndStaysPossible() {
        var random = new Random(18);
        for (int trial = 0; trial < 60; trial++) {
            double mean = 24 + 10 * random.nextDouble();
            double[] moved = postponement(mean, 1.2 * random.nextDouble() - 0.5, Math.pow(10, 6 * random.nextDouble()))
                    .moved(schedule(mean), 1 + random.nextInt(150));

            assertThat(Sums.of(moved)).isCloseTo(Sums.of(schedule(mean)), within(1e-9));
            assertThat(Arrays.stream(moved).min().orElseThrow()).isNotNegative();
            assertThat(meanAge(moved)).isBetween(22.0, 36.5);
        }
    }

    @Test
    void aFewBirthsSayLittleOfTheirOwnPace() {
        assertThat(postponement(28, 0.6, 5).pace()).isCloseTo(Postponement.USUAL_PACE, within(0.02));
    }

    @Test
    @Tag("regression")
    void lifeExpectancyGainsTheUsualPaceAPartOfItsOwnAndHalfOfALoss() {
        double[] start = {68, 62.5};

        assertThat(mean(new PooledGains(start, 0.2, 0, GAINS).lifeExpectancy(1)))
                .isCloseTo(65.65, within(1e-9));
        assertThat(mean(new PooledGains(start, 0.2, 0, GAINS).lifeExpectancy(10)))
                .isCloseTo(68.79, within(0.005));
        assertThat(mean(new PooledGains(start, 0, 4, GAINS).lifeExpectancy(10))).isCloseTo(69.55, within(0.005));
    }

    @Test
    void aCountrysOwnGainAndLossAreMeasuredAgainstChance() {
        int[] years = IntStream.range(2000, 2020).toArray();
        double[] faster = Arrays.stream(years)
                .mapToDouble(year -> 62 + 0.5 * (year - 2000))
                .toArray();
        double[] fallen = Arrays.stream(years)
                .mapToDouble(year -> 68 - 0.2 * (year - 2000))
                .toArray();
        double[] many = Arrays.stream(years).mapToDouble(year -> 1e6).toArray();
        double[] few = Arrays.stream(years).mapToDouble(year -> 5).toArray();
        double[] start = {66.2, 62.2};

        assertThat(PooledGains.fit(start, years, faster, many, GAINS).ownGain()).isCloseTo(0.2, within(0.005));
        assertThat(PooledGains.fit(start, years, fallen, many, GAINS).loss()).isCloseTo(3.5, within(0.01));
        assertThat(PooledGains.fit(start, years, fallen, few, GAINS).loss()).isZero();
    }

    @Test
    void ratesAreMovedToAnyLifeExpectancyThatIsAskedFor() {
        for (Sex sex : Sex.values()) {
            for (double wanted = 45; wanted <= 96; wanted += 8.5) {
                double[] rates = PooledGains.reaching(sex, StandardMortality.rates(sex, 72, 100), wanted);

                assertThat(LifeTable.lifeExpectancy(sex, rates)).isCloseTo(wanted, within(1e-6));
            }
        }
    }

    @Test
    @Tag("regression")
    void aWavePassesAndALevelLasts() {
        MigrationWave steady = MigrationWave.of(2000, 2000, 0, 1e6);
        MigrationWave wave = MigrationWave.of(32_000, 2000, 0, 1e6);

        assertThat(steady.left(2000, 2000, 5)).isCloseTo(1784, within(1.0));
        assertThat(wave.waveKept()).isCloseTo(0.4, within(0.001));
        assertThat(wave.left(32_000, 2000, 5)).isCloseTo(2077, within(1.0));
    }

    @Test
    @Tag("regression")
    void fadingStartsFromTheRecentYearsAndKeepsItsPersistence(@TempDir Path directory) {
        assertThat(migrantsOf2025(directory, "fading")).isCloseTo(900 * Math.pow(0.95, 6), within(0.01));
    }

    @Test
    void aDampedTrendSettles() {
        assertThat(new DampedTrend(2020, 2, -0.02, 1.6).at(2030)).isCloseTo(1.76, within(0.005));
    }

    @Test
    void withOneYearOfDeathsRatesFallAtTheStandardPace() {
        double[] rates = StandardMortality.rates(Sex.FEMALE, 75, 100);
        double[] people = Arrays.stream(rates).map(rate -> 1e7).toArray();
        double[] deaths = Arrays.stream(rates).map(rate -> 1e7 * rate).toArray();
        var forecast = MortalityForecast.fit(
                new int[] {2020}, new double[][][] {{deaths, deaths}}, new double[][][] {{people, people}});

        assertThat(0.01 * forecast.rates(2030, Sex.FEMALE)[60] / rates[60]).isCloseTo(0.0086, within(5e-5));
    }

    @Test
    void aVillageIsDrawnTowardsTheNationAndACityHardlyAtAll() {
        assertThat(RegionalRatios.shrunk(new double[] {12_000, 8_000, 20}, new double[] {10_000, 10_000, 10}))
                .containsExactly(new double[] {1.20, 0.80, 1.29}, within(0.005));
    }

    @Test
    void aVillagesResidualIsDrawnTowardsNoMigration() {
        var survivors = new Grid(2, 101);
        var counted = new Grid(2, 101);
        Arrays.setAll(survivors.values(), cell -> (cell < 202 ? 350 : 100_000) / 202.0);
        Arrays.setAll(counted.values(), cell -> (cell < 202 ? 450 : 99_900) / 202.0);
        ResidualRates rates = ResidualRates.none(2, 101);

        rates.add(survivors, survivors, counted, 5, 1, 1);

        assertThat(rates.level()[0]).isCloseTo(0.036, within(0.001));
    }

    @Test
    void heldMigrationIsTheMeanOfTheObservedYears(@TempDir Path directory) {
        assertThat(migrantsOf2025(directory, "hold")).isCloseTo(750, within(0.01));
    }

    @Test
    void aHigherLongRunNeverGivesFewerMigrants() {
        var random = new Random(19);
        for (int trial = 0; trial < 500; trial++) {
            double recent = 3e4 * random.nextGaussian();
            double level = 1e4 * random.nextGaussian();
            double low = 1e4 * random.nextGaussian();
            int ahead = 1 + random.nextInt(60);

            assertThat(migrants(recent, level, low + 1 + 5e3 * random.nextDouble(), ahead))
                    .isGreaterThan(migrants(recent, level, low, ahead));
        }
    }

    /** After net inflows of 500 in 2017 and 1,000 in 2019. */
    private static double migrantsOf2025(Path directory, String method) {
        SyntheticCountry.write(directory, 3);
        Studies.write(directory, "net.csv", "year,net_migrants\n2017,500\n2019,1000\n");
        Result result = Studies.project(
                directory,
                "name: s\nbase: {file: base.csv, date: 2010-01-01}\nhorizon: 2025\n" + SyntheticCountry.OBSERVATIONS
                        + "  - {source: m, kind: migrations, file: net.csv}\nmigration: " + method + "\n");
        return Studies.indicator(result, "net_international", 2025);
    }

    private static double migrants(double recent, double level, double longRun, int ahead) {
        return longRun + MigrationWave.of(recent, level, longRun, 1e6).left(recent - longRun, level - longRun, ahead);
    }

    private static Postponement postponement(double lastMean, double pace, double births) {
        int[] years = IntStream.rangeClosed(2011, 2020).toArray();
        return new Postponement(
                years,
                Arrays.stream(years)
                        .mapToObj(year -> schedule(lastMean + pace * (year - 2020)))
                        .toArray(double[][]::new),
                Arrays.stream(years).mapToDouble(year -> births).toArray(),
                2020,
                1);
    }

    private static double[] schedule(double mean) {
        return IntStream.rangeClosed(0, 100)
                .mapToDouble(age -> age < 12 || age > 54 ? 0 : 0.1 * Math.exp(-Math.pow((age + 0.5 - mean) / 5, 2) / 2))
                .toArray();
    }

    private static double meanAge(double[] schedule) {
        return IntStream.range(0, schedule.length)
                        .mapToDouble(age -> (age + 0.5) * schedule[age])
                        .sum()
                / Sums.of(schedule);
    }

    private static double mean(double[] bySex) {
        return Sums.of(bySex) / 2;
    }
}
