package org.vigente.engine.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.CohortComponent;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.demography.projection.StepRates;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** The worked examples of docs/methods/estimates.md. */
class EstimateExamplesTest {
    private static final int FEMALE = Sex.FEMALE.ordinal();
    private static final String FRAME = "name: s\nhorizon: 2021\nbase: {file: base.csv, date: 2010-01-01}\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 1);
    }

    @Test
    void aMonthWithUnderHalfTheUsualEventsIsNotCovered() {
        LoadedStudy loaded = Studies.load(
                directory,
                FRAME + "observations:\n"
                        + "  - {source: live, kind: births}\n  - {source: deaths, kind: deaths, file: deaths.csv}\n");
        var events = new Tally();
        for (int month = 1; month <= 12; month++) {
            long births = month == 4 ? 40 : month == 8 ? 60 : 100;
            events.add(Cell.in(Period.ofMonth(2010, month)).build(), births * Kind.BIRTHS.unit());
        }
        Result result = Studies.revise(new Engine(), loaded, Studies.withEvents(loaded, "live", Kind.BIRTHS, events))
                .result();

        assertThat(birthsIn(result, 4, "registered")).isCloseTo(40, within(1e-6));
        assertThat(birthsIn(result, 4, "estimate")).isGreaterThan(80);
        assertThat(birthsIn(result, 8, "estimate")).isCloseTo(60, within(1e-6));
    }

    @Test
    void oneSourceGivesTheTotalAndAnotherTheRegions() {
        Studies.write(directory, "totals.csv", "year,births\n2012,1000\n");
        Studies.write(directory, "births.csv", "year,region,births\n2012,North,540\n2012,South,360\n2012,Isla,0\n");
        Map<String, Double> estimates = Studies.cells(
                Studies.project(
                        directory,
                        FRAME
                                + SyntheticCountry.OBSERVATIONS.replace(
                                        "observations:\n",
                                        "observations:\n  - {source: totals, kind: births, file: totals.csv}\n")),
                ResultTable.COMPONENTS,
                "estimate");

        assertThat(estimates.get("North/2012/births")).isCloseTo(600, within(0.01));
        assertThat(estimates.get("South/2012/births")).isCloseTo(400, within(0.01));
    }

    @Test
    void halfAYearThatIsFivePerCentUpRaisesTheRestByLess() {
        assertThat(FlowEstimate.level(0.5, 8400, 8000)).isCloseTo(1.037, within(0.0005));
    }

    @Test
    void theDeathsOfAnAgeFallOnTwoCohorts() {
        Cohorts cohorts = Cohorts.of(women(69, 1200, 800), 0);
        cohorts.slots().set(0, FEMALE, 0, 5000);
        cohorts.slots().set(0, FEMALE, 1, 5000);
        var evenly = new double[12];
        Arrays.fill(evenly, 1.0 / 12);
        var deaths = new YearEvents(Flow.DEATHS, women(70, 20).add(women(0, 100), 1), evenly, null);

        cohorts.carry(List.of(deaths), 0, 1, 0, new Balance(1));

        double[] left = cohorts.slots().row(0, FEMALE);
        assertThat(new double[] {left[0], left[1], left[70], left[71]})
                .containsExactly(new double[] {5000 - 87, 5000 - 13, 1200 - 12, 800 - 8}, within(1e-9));
    }

    @Test
    void aClosureErrorGoesToTheYearsWhoseMigrantsWereNotCounted() {
        assertThat(shareOfTheErrorBy2018(2019)).isCloseTo(0.8, within(0.005));
        assertThat(shareOfTheErrorBy2018(2017)).isCloseTo(8.0 / 410, within(0.001));
    }

    @Test
    void oneStepOfTheProjection() {
        var survival = new Grid(1, 101);
        Arrays.fill(survival.values(), 0.999);
        survival.set(0, FEMALE, 0, 0.99);
        var rates = new StepRates(
                1,
                survival,
                new double[][] {women(25, 0.1).row(0, FEMALE)},
                1.05,
                women(25, 20),
                false,
                InternalMoves.NONE);
        var balance = new Balance(1);

        Grid next = CohortComponent.advance(women(24, 1000, 1101), rates, balance);

        assertThat(balance.get(Balance.Term.BIRTHS, 0)).isCloseTo(105, within(1e-9));
        assertThat(next.get(0, FEMALE, 0)).isCloseTo(50.7, within(0.05));
        assertThat(next.get(0, FEMALE, 25)).isCloseTo(1019, within(1e-9));
    }

    /** Of the country's men who were 40 to 49 in 2010, whom a census of 2020 finds too many of. */
    private double shareOfTheErrorBy2018(int lastYearOfMigrants) {
        Studies.write(
                directory,
                "migrants.csv",
                IntStream.rangeClosed(2010, lastYearOfMigrants)
                        .mapToObj(year -> year + ",10,10\n")
                        .collect(Collectors.joining("", "year,immigrants,emigrants\n", "")));
        Studies.write(directory, "total.csv", "population\n250000\n");
        String study =
                FRAME + SyntheticCountry.OBSERVATIONS + "  - {source: border, kind: migrations, file: migrants.csv}\n";
        Result without = Studies.project(directory, study);
        Result with = Studies.project(directory, study + "benchmarks: [{file: total.csv, date: 2020-01-01}]");
        return (cohorts(with, 2018) - cohorts(without, 2018)) / (cohorts(with, 2020) - cohorts(without, 2020));
    }

    private static double cohorts(Result result, int year) {
        return IntStream.range(40, 50)
                .mapToDouble(age -> Studies.people(result, "total", year, "male", age + year - 2010))
                .sum();
    }

    private static double birthsIn(Result result, int month, String figure) {
        return Studies.sum(
                result,
                ResultTable.MONTHLY,
                figure,
                "region",
                "total",
                "year",
                2010,
                "month",
                month,
                "component",
                "births");
    }

    private static Grid women(int firstAge, double... figures) {
        var grid = new Grid(1, 101);
        for (int i = 0; i < figures.length; i++) {
            grid.set(0, FEMALE, firstAge + i, figures[i]);
        }
        return grid;
    }
}
