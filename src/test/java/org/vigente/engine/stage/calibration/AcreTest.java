package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.analysis.backtest.AsOf;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.ChainLadder;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** Acre's registers through the whole engine, as they were known at each month's end. */
@Tag("reference")
class AcreTest {
    private static final int FIRST_VIEW = 12 * 2015;
    private static final int VIEWS = 48;

    @TempDir
    static Path directory;

    private static LoadedStudy loaded;
    private static Study study;

    @BeforeAll
    static void load() {
        loaded =
                Studies.load(directory, """
                name: acre
                base: {file: %1$s/states_census_population_and_deaths_1980_2010.csv, where: {region: AC}, date: 2010-08-01}
                horizon: 2021
                observations:
                  - {source: births, kind: births, file: %1$s/acre_births_by_event_and_registration_date_2013_2019.csv}
                  - {source: deaths, kind: deaths, file: %1$s/acre_deaths_by_event_and_registration_date_2006_2019.csv}
                """.formatted(Shared.path("data/brazil").toAbsolutePath()));
        study = Engine.validate(loaded.definition());
    }

    @ParameterizedTest(name = "sent as events: {0}")
    @ValueSource(booleans = {false, true})
    @Tag("validation")
    void theLatestMonthsBeatChainLadderAndATrailingMean(boolean live) {
        var engine = new Engine();
        List<Kind> kinds = List.of(Kind.BIRTHS, Kind.DEATHS);
        Result truth = Studies.revise(engine, loaded, loaded.snapshot()).result();
        var errors = new double[2][3][3];
        for (int view = FIRST_VIEW; view < FIRST_VIEW + VIEWS; view++) {
            Snapshot known = AsOf.snapshot(
                    study, loaded.snapshot(), Period.yearMonth(view).atEndOfMonth());
            Result result = Studies.revise(engine, loaded, live ? SyntheticRegister.asEvents(known) : known)
                    .result();
            for (int k = 0; k < 2; k++) {
                String name = kinds.get(k).label();
                double[][] usual = usualMethods(known.counts(name, kinds.get(k)), view);
                for (int lag = 0; lag < 3; lag++) {
                    double actual = SyntheticRegister.monthly(truth, "registered", name, "total", view - lag);
                    double estimate = SyntheticRegister.monthly(result, "estimate", name, "total", view - lag);
                    double[] guesses = {estimate, usual[0][lag], usual[1][lag]};
                    for (int method = 0; method < 3; method++) {
                        errors[k][lag][method] += 100 * Math.abs(guesses[method] / actual - 1) / VIEWS;
                    }
                }
            }
        }
        System.out.println(
                "Births, then deaths, by lag: Vigente, chain ladder, trailing mean " + Arrays.deepToString(errors));
        assertThat(errors[0][0][0]).isLessThanOrEqualTo(6);
        assertThat(errors[1][0][0]).isLessThanOrEqualTo(8);
        for (double[][] kind : errors) {
            for (double[] lag : kind) {
                assertThat(lag[0]).isLessThanOrEqualTo(Math.min(lag[1], lag[2]));
            }
        }
    }

    @Test
    void eventsAndImportsGiveTheSameRegisteredCountsAndNothingAfterTheFilesEnd() {
        Result imported =
                Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        Result sent = Studies.revise(new Engine(), loaded, SyntheticRegister.asEvents(loaded.snapshot()))
                .result();
        assertThat(Studies.cells(sent, ResultTable.COMPONENTS, "registered"))
                .isEqualTo(Studies.cells(imported, ResultTable.COMPONENTS, "registered"));
        for (Result result : List.of(imported, sent)) {
            assertThat(Studies.status(result, ResultTable.COMPONENTS, 2020, "births"))
                    .isEqualTo("projection");
            double registered = SyntheticRegister.monthly(result, "registered", "deaths", "total", 12 * 2019 + 11);
            assertThat(SyntheticRegister.monthly(result, "estimate", "deaths", "total", 12 * 2019 + 11))
                    .isBetween(registered, 1.03 * registered);
        }
    }

    /** The last three months by a chain ladder on 24 months, and by the mean of the 12 months before them. */
    private static double[][] usualMethods(SourceCounts counts, int view) {
        var rows = new double[24][];
        Arrays.setAll(rows, lag -> new double[lag + 1]);
        for (Block block : counts.blocks()) {
            int month = block.period().firstMonth();
            if (view - month < rows.length) {
                block.forEach(
                        (cell, amount) -> rows[view - month][Math.max(0, cell.registered() - month)] += amount / 1e6);
            }
        }
        var ladder = new ChainLadder(rows);
        var guesses = new double[2][3];
        Arrays.setAll(guesses[0], ladder::eventual);
        Arrays.fill(guesses[1], Arrays.stream(rows, 3, 15).mapToDouble(Sums::of).sum() / 12);
        return guesses;
    }
}
