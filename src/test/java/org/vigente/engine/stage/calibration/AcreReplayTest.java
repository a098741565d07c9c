package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;

/**
 * Acre's registers sent day by day, through the engine and the gates. By default it replays the last four months of 2018;
 * {@code -Dvigente.replay-from=2015-01-01} gives the figures of docs/accuracy.md.
 */
@Tag("reference")
@Tag("validation")
class AcreReplayTest {
    private static final LocalDate FIRST = LocalDate.parse(System.getProperty("vigente.replay-from", "2018-09-01"));
    private static final LocalDate OUTAGE = LocalDate.of(2018, 9, 3);
    private static final LocalDate REPAIR = OUTAGE.plusWeeks(12);
    private static final Map<String, DoubleSummaryStatistics> SCORES = new TreeMap<>();
    private static final List<String> LARGE_MOVES = new ArrayList<>();
    private static final List<String> UNEXPLAINED = new ArrayList<>();
    private static final Map<LocalDate, Double> RELEASED_BIRTHS = new TreeMap<>();

    @TempDir
    static Path directory;

    private static Study study;
    private static Snapshot all;
    private static ReplayedStudy replay;

    @BeforeAll
    static void replay() {
        LoadedStudy loaded = AcreRegisters.load(directory, 2050);
        study = Engine.validate(loaded.definition());
        all = loaded.snapshotByDay();
        replay = new ReplayedStudy(study);
        List<DailyFeed> feeds = all.sources().stream().map(DailyFeed::new).toList();
        var steps = new Steps();
        for (LocalDate day = FIRST; day.getYear() <= 2018; day = day.plusDays(1)) {
            Snapshot known = known(feeds, day);
            Result before = replay.latest;
            if (replay.revise(day, known)) {
                steps = steps.next();
                for (SourceUse use : study.sources()) {
                    scoreErrors(use, known, day, steps);
                }
                if (before != null) {
                    noteMove(day, "births", day.getYear(), 0.7, before);
                    noteMove(day, "deaths", day.getYear(), 1, before);
                    noteMove(day, "population", 2050, 0.5, before);
                }
                replay.holds.forEach(hold -> score("held by " + hold.gate(), 1));
            }
            for (SourceCounts counts : all.sources()) {
                scoreEstimates(counts, day);
            }
            RELEASED_BIRTHS.put(day, Studies.indicator(replay.released, "births", day.getYear()));
        }
        SCORES.forEach((name, score) -> System.out.printf(
                Locale.ROOT,
                "%s: mean %.2f, most %.2f, of %d%n",
                name,
                score.getAverage(),
                score.getMax(),
                score.getCount()));
        System.out.println(replay.held() + " of " + replay.versions + " versions held. Large moves: " + LARGE_MOVES);
    }

    @Test
    void noDayMovesAFigurePastItsLimitUnlessItBroughtThatMuchNews() {
        assertThat(UNEXPLAINED).isEmpty();
    }

    @Test
    void fromSeptemberTheYearsBirthsAreWithinTwoPerCentOnTheAverageDay() {
        assertThat(SCORES.get("births, year from September").getAverage()).isLessThan(2);
    }

    /** The limits are the errors of release 0.1.0 over all four years.   */
    @ParameterizedTest
    @CsvSource({
        "births, 0, 5.45",
        "births, 1, 3.26",
        "births, 2, 3.27",
        "deaths, 0, 6.95",
        "deaths, 1, 5.15",
        "deaths, 2, 0.93"
    })
    @EnabledIfSystemProperty(named = "vigente.replay-from", matches = "2015-01-01")
    void monthEndsAreNoWorseThanByTheNowcastOfWholeMonths(String source, int lag, double limit) {
        assertThat(SCORES.get(source + ", month ends, lag " + lag).getAverage()).isLessThanOrEqualTo(limit);
    }

    @Test
    void nineOutcomesInTenLieWithinTwoStandardErrors() {
        assertThat(SCORES.get("all within two errors").getAverage()).isGreaterThanOrEqualTo(90);
    }

    @Test
    void atMostOneVersionInTenIsHeld() {
        assertThat(replay.held()).isLessThanOrEqualTo(replay.versions / 10);
    }

    @Test
    void halfTheBirthsStopForTwelveWeeksAndThenArrive() {
        List<DailyFeed> feeds = List.of(
                new DailyFeed(
                        all.counts("births", Kind.BIRTHS),
                        (cell, day) -> cell.sex() == 0 && !day.isBefore(OUTAGE) && day.isBefore(REPAIR) ? REPAIR : day),
                new DailyFeed(all.counts("deaths", Kind.DEATHS)));
        var disturbed = new ReplayedStudy(study);
        double worst = 0;
        for (LocalDate day = OUTAGE.minusDays(2); !day.isAfter(REPAIR); day = day.plusDays(1)) {
            disturbed.revise(day, known(feeds, day));
            worst = Math.max(
                    worst,
                    Math.abs(Studies.indicator(disturbed.released, "births", 2018) / RELEASED_BIRTHS.get(day) - 1));
            if (day.equals(REPAIR.minusDays(1))) {
                assertThat(Studies.warningCodes(disturbed.latest)).contains(Nowcasting.SHORTFALL);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Outage: at most %.2f%% off, %d of %d held%n",
                100 * worst,
                disturbed.held(),
                disturbed.versions);
        assertThat(worst).isLessThan(0.03);
        assertThat(disturbed.holds).isEmpty();
        assertThat(Studies.indicator(disturbed.released, "births", 2018))
                .isCloseTo(RELEASED_BIRTHS.get(REPAIR), withinPercentage(1e-9));
    }

    private static Snapshot known(List<DailyFeed> feeds, LocalDate day) {
        return new Snapshot(feeds.stream().map(feed -> feed.until(day)).toList());
    }

    private static void noteMove(LocalDate day, String indicator, int year, double limit, Result before) {
        double move = 100
                * (Studies.indicator(replay.latest, indicator, year) / Studies.indicator(before, indicator, year) - 1);
        score(indicator + ", daily move", Math.abs(move));
        if (Math.abs(move) > limit) {
            double news = indicator.equals("population") ? 0 : 100 * AcreRegisters.news(counts(indicator), day);
            String told = String.format(Locale.ROOT, "%s %s %+.2f%% on news of %.2f%%", day, indicator, move, news);
            LARGE_MOVES.add(told);
            // The first day of a year has no events to measure news by, and so can show none.
            if (move < 0 || !Double.isFinite(news) || news < move) {
                UNEXPLAINED.add(day + " " + indicator);
            }
        }
    }

    private static SourceCounts counts(String source) {
        return all.counts(source, source.equals("births") ? Kind.BIRTHS : Kind.DEATHS);
    }

    private static void scoreEstimates(SourceCounts counts, LocalDate day) {
        String name = counts.source();
        double error = 100
                * Math.abs(Studies.indicator(replay.latest, name, day.getYear())
                                / AcreRegisters.truth(counts, Period.ofYear(day.getYear()))
                        - 1);
        score(name + ", year", error);
        if (day.getMonthValue() >= 9) {
            score(name + ", year from September", error);
        }
        for (int lag = 0; lag < 3; lag++) {
            int month = Period.monthNumber(day) - lag;
            error = 100
                    * Math.abs(SyntheticRegister.monthly(replay.latest, "estimate", name, "total", month)
                                    / AcreRegisters.truth(counts, new Period(month, 1))
                            - 1);
            score(name + ", all days, lag " + lag, error);
            if (day.getDayOfMonth() == day.lengthOfMonth()) {
                score(name + ", month ends, lag " + lag, error);
            }
        }
    }

    /** The tables give the range of a year's late events; that of each month is read from the nowcast itself. */
    private static void scoreErrors(SourceUse use, Snapshot known, LocalDate day, Steps steps) {
        List<AcreRegisters.MonthEstimate> months = AcreRegisters.latestMonths(study, use, known, day, steps);
        for (int lag = 0; lag < months.size(); lag++) {
            double inside = months.get(lag).covers(counts(use.source())) ? 100 : 0;
            score(use.source() + ", within two errors, lag " + lag, inside);
            score("all within two errors", inside);
        }
    }

    private static void score(String name, double value) {
        SCORES.computeIfAbsent(name, added -> new DoubleSummaryStatistics()).accept(value);
    }
}
