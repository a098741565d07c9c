package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.completeness.DeathCompleteness;
import org.vigente.engine.demography.completeness.DeathDistribution;
import org.vigente.engine.demography.completeness.RegistrationCutoff;
import org.vigente.engine.demography.completeness.ReportingTriangle;
import org.vigente.engine.demography.fertility.ParityRatio;
import org.vigente.engine.demography.migration.CrossingCalibration;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.RisingDeaths;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** The worked examples of docs/methods/calibration.md, but for the nowcast's and the seasons'. */
class CorrectionExamplesTest {
    private static final String STUDY =
            "name: s\nhorizon: 2016\nbase: {file: base.csv, date: 2010-01-01}\n" + SyntheticCountry.OBSERVATIONS;

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 1);
    }

    @Test
    void aCutOffCountsByCohortOrByPeriod() {
        var register = new ReportingTriangle(YearMonth.of(2015, 1), YearMonth.of(2026, 12));
        register.add(YearMonth.of(2020, 6), YearMonth.of(2020, 7), 900);
        register.add(YearMonth.of(2020, 6), YearMonth.of(2021, 7), 80);
        register.add(YearMonth.of(2020, 6), YearMonth.of(2026, 3), 20);
        register.add(YearMonth.of(2019, 6), YearMonth.of(2020, 7), 70);

        assertThat(new RegistrationCutoff(false, 35).count(register, 2020).events())
                .isEqualTo(980);
        assertThat(new RegistrationCutoff(true, 35).count(register, 2020).events())
                .isEqualTo(970);
    }

    @Test
    void aSilentRegionGetsItsUsualBirths() {
        var events = new Tally();
        for (int month = Period.monthNumber(2010, 1); month < Period.monthNumber(2013, 1); month++) {
            Cell.Builder cell = Cell.in(new Period(month, 1)).registered(month);
            events.add(cell.region("North").build(), 200 * Kind.BIRTHS.unit());
            if (month < Period.monthNumber(2012, 5) || month > Period.monthNumber(2012, 6)) {
                events.add(cell.region("South").build(), 40 * Kind.BIRTHS.unit());
            }
        }
        LoadedStudy loaded = Studies.load(directory, STUDY.replace(", file: births.csv", ""));
        Result result = Studies.revise(new Engine(), loaded, Studies.withEvents(loaded, "births", Kind.BIRTHS, events))
                .result();

        assertThat(Studies.warningCodes(result)).contains("region-silent");
        assertThat(Studies.cells(result, ResultTable.COMPONENTS, "modelled").get("South/2012/births"))
                .isCloseTo(80, within(5.0));
    }

    @Test
    void aSecondSourceThatSeesMostBirths() {
        Studies.write(directory, "births.csv", "year,births\n2012,975\n");
        Studies.write(directory, "vaccinations.csv", "year,births\n2012,950\n");

        assertThat(births("""
                          - {source: vaccinations, kind: births, file: vaccinations.csv}
                        corrections: {birth-omission: {method: second-source, source: vaccinations, coverage: 0.95}}
                        """)).isCloseTo(1000, within(1e-6));
        assertThat(births("corrections: {birth-omission: {method: given, omission: 0.025}}"))
                .isCloseTo(1000, within(1e-6));
    }

    @Test
    void aCensusFindsChildrenWhoWereNeverRegistered() {
        var births = new StringBuilder("year,births\n");
        var deaths = new StringBuilder("year,sex,age,deaths\n");
        for (int year = 2010; year < 2015; year++) {
            births.append(year + ",950\n");
            deaths.append("%1$d,female,0,5\n%1$d,male,0,5\n%1$d,female,80,400\n%1$d,male,80,400\n".formatted(year));
        }
        Studies.write(directory, "births.csv", births);
        Studies.write(directory, "deaths.csv", deaths);
        Studies.write(
                directory,
                "census.csv",
                "sex,age,population\nfemale,0-4,2450\nmale,0-4,2500\nfemale,5+,80000\nmale,5+,80000\n");

        assertThat(births("benchmarks: [{file: census.csv, date: 2015-01-01}]\ncorrections: {birth-omission: census}"))
                .isCloseTo(1000, within(1.0));
    }

    @Test
    void womenHaveMoreChildrenThanTheRatesExplain() {
        var ratio = new ParityRatio(
                new double[] {0.1, 0.53, 1.12, 1.5, 1.65, 1.65, 1.65},
                new double[] {0.05, 0.1, 0.1, 0.05, 0, 0, 0},
                ParityRatio.ParityVariant.COALE_TRUSSELL);

        assertThat(Arrays.copyOfRange(ratio.cumulated(), 1, 3))
                .containsExactly(new double[] {0.48, 1.02}, within(0.005));
        assertThat(ratio.correction()).isCloseTo(1.10, within(0.005));
    }

    @Test
    void twoCensusesShowThatAFifthOfTheDeathsIsMissing() {
        LifeTable table = LifeTable.complete(Sex.FEMALE, StandardMortality.rates(Sex.FEMALE, 70, 110));
        var first = new double[18];
        var second = new double[18];
        var registered = new double[18];
        for (int age = 0; age <= 110; age++) {
            int group = Math.min(17, age / 5);
            double midway = table.personYears(age) * StrictMath.exp(-0.01 * (age + 0.5));
            first[group] += midway * StrictMath.exp(-0.05);
            second[group] += midway * StrictMath.exp(0.05);
            registered[group] += 0.8 * midway * table.mx(age);
        }

        assertThat(DeathCompleteness.assess(new DeathDistribution(first, second, registered, new double[18], 10))
                        .estimate())
                .isCloseTo(0.80, within(0.005));
    }

    @Test
    void aFallInDeathsIsTakenForUnderRegistration() {
        assertThat(RisingDeaths.factors(new double[] {1000, 1040, 936, 1060}, new boolean[4]))
                .containsExactly(new double[] {1, 1, 1 / 0.9, 1}, within(1e-9));
    }

    @Test
    void onePeriodOfCrossingsGivesADrift() {
        var fit = CrossingCalibration.fit(new double[] {-30_000}, new double[] {-50_000}, new double[] {10});

        assertThat(fit.drift()).isCloseTo(-2000, within(1e-6));
        assertThat(fit.migration(500, 1)).isCloseTo(-1500, within(1e-6));
    }

    private double births(String more) {
        return Studies.indicator(Studies.project(directory, STUDY + more), "births", 2012);
    }
}
