package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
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
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;

/** The nowcast's longer trials for docs/accuracy.md: outages in every season, and registers that it was not tuned on. */
@Tag("reference")
@Tag("validation")
@EnabledIfSystemProperty(named = "vigente.replay-from", matches = "2015-01-01")
class NowcastTrialsTest {
    private static final LocalDate FIRST_FRIDAY = LocalDate.of(2015, 1, 2);
    private static final LocalDate END = LocalDate.of(2019, 1, 1);

    @TempDir
    static Path directory;

    private static Study study;
    private static Snapshot all;

    @BeforeAll
    static void load() {
        LoadedStudy loaded = AcreRegisters.load(directory, 2021);
        study = Engine.validate(loaded.definition());
        all = loaded.snapshotByDay();
    }

    /** What the missing births would have said cannot be known, so the undisturbed study's own move is allowed for. Where that is large, the repair may be left to a person. */
    @Test
    void anOutageCostsAtMostThreePerCentBeyondTheNewsThatItHides() {
        var undisturbed = new ReplayedStudy(study);
        List<DailyFeed> feeds = all.sources().stream().map(DailyFeed::new).toList();
        Map<LocalDate, Double> released = new HashMap<>();
        for (LocalDate day = FIRST_FRIDAY; day.isBefore(END); day = day.plusWeeks(1)) {
            released.put(day, releasedBirths(undisturbed, feeds, day));
        }
        List<String> failures = new ArrayList<>();
        for (LocalDate eve = FIRST_FRIDAY.plusWeeks(1); eve.plusWeeks(13).isBefore(END); eve = eve.plusWeeks(10)) {
            LocalDate start = eve.plusDays(3);
            LocalDate repair = start.plusWeeks(12);
            feeds = List.of(
                    new DailyFeed(
                            all.counts("births", Kind.BIRTHS),
                            (cell, day) ->
                                    cell.sex() == 0 && !day.isBefore(start) && day.isBefore(repair) ? repair : day),
                    new DailyFeed(all.counts("deaths", Kind.DEATHS)));
            var disturbed = new ReplayedStudy(study);
            double worst = 0;
            double hidden = 0;
            for (LocalDate day = eve; day.isBefore(repair.plusWeeks(1)); day = day.plusWeeks(1)) {
                worst = Math.max(worst, Math.abs(releasedBirths(disturbed, feeds, day) / released.get(day) - 1));
                hidden = Math.max(hidden, Math.abs(released.get(day) / released.get(eve) - 1));
            }
            String told = String.format(
                    Locale.ROOT,
                    "Outage from %s: %.2f%% off, undisturbed moved %.2f%%, %d held, repair held by %s",
                    start,
                    100 * worst,
                    100 * hidden,
                    disturbed.held(),
                    disturbed.holds);
            System.out.println(told);
            if (worst > 0.03 + hidden || (hidden < 0.03 && !disturbed.holds.isEmpty())) {
                failures.add(told);
            }
        }
        assertThat(failures).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"DEATHS, 2009, 2014", "DEATHS, 2019, 2019", "BIRTHS, 2019, 2019"})
    void inAcresOtherYearsTheNowcastBeatsATrailingMean(Kind kind, int from, int to) {
        score(kind + " from " + from, all.counts(kind.label(), kind), from, to);
    }

    @ParameterizedTest
    @CsvSource({"20, 5", "20, 45", "300, 5", "300, 45"})
    void onSyntheticRegistersTheNowcastBeatsATrailingMean(double daily, double meanDelay) {
        var random = new Random(2019);
        var tally = new Tally();
        double level = daily;
        for (int month = 12 * 2011; month < 12 * 2019; month++) {
            level *= Math.exp(0.01 * random.nextGaussian());
            int days = Period.yearMonth(month).lengthOfMonth();
            double mean = level * days * (1 + 0.1 * Math.cos(month * Math.PI / 6) + 0.02 * random.nextGaussian());
            double delay = meanDelay * Math.exp(0.15 * random.nextGaussian());
            for (long left = Math.round(mean + Math.sqrt(mean) * random.nextGaussian()); left > 0; left--) {
                LocalDate entered = Period.yearMonth(month)
                        .atDay(1 + random.nextInt(days))
                        .plusDays((long) (delay * random.nextExponential()));
                while (entered.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
                    entered = entered.plusDays(1);
                }
                tally.add(Cell.in(new Period(month, 1)).registered(entered).build(), Kind.BIRTHS.unit());
            }
        }
        var counts = new SourceCounts("births", Kind.BIRTHS, tally.blocks(), Coverage.NONE, List.of());
        score(daily + " a day after " + meanDelay + " days", counts, 2016, 2018);
    }

    private static double releasedBirths(ReplayedStudy replay, List<DailyFeed> feeds, LocalDate day) {
        replay.revise(
                day, new Snapshot(feeds.stream().map(feed -> feed.until(day)).toList()));
        return Studies.indicator(replay.released, "births", day.getYear());
    }

    /** On every eleventh day, which falls on all days of the week and of the month. */
    private static void score(String name, SourceCounts counts, int from, int to) {
        SourceUse use = study.sources().stream()
                .filter(one -> one.kind() == counts.kind())
                .findFirst()
                .orElseThrow();
        List<LocalDate> days = LocalDate.of(from, 1, 1)
                .datesUntil(LocalDate.of(to + 1, 1, 1), java.time.Period.ofDays(11))
                .toList();
        var feed = new DailyFeed(counts);
        var steps = new Steps();
        var errors = new double[3];
        var trailing = new double[3];
        double inside = 0;
        for (LocalDate day : days) {
            SourceCounts known = feed.until(day);
            steps = steps.next();
            double mean = AcreRegisters.truth(known, new Period(Period.monthNumber(day) - 14, 12)) / 12;
            var months = AcreRegisters.latestMonths(study, use, new Snapshot(List.of(known)), day, steps);
            for (int lag = 0; lag < 3; lag++) {
                double truth =
                        AcreRegisters.truth(counts, new Period(months.get(lag).month(), 1));
                errors[lag] += 100 * Math.abs(months.get(lag).estimate() / truth - 1) / days.size();
                trailing[lag] += 100 * Math.abs(mean / truth - 1) / days.size();
                inside += months.get(lag).covers(counts) ? 100.0 / 3 / days.size() : 0;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %s, trailing mean %s, %.0f%% within two errors%n",
                name,
                Arrays.toString(errors),
                Arrays.toString(trailing),
                inside);
        assertThat(Arrays.stream(errors).sum())
                .isLessThan(Arrays.stream(trailing).sum());
    }
}
