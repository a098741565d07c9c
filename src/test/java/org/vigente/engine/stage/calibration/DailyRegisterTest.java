package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.analysis.backtest.AsOf;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.Engine;
import org.vigente.engine.Invariants;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.formats.read.study.LoadedStudy;

/** A synthetic register of 80 births a day from 2014, entered on working days after 15 days on average. */
class DailyRegisterTest {
    private static final LocalDate START = LocalDate.of(2014, 1, 1);
    private static final LocalDate TODAY = LocalDate.of(2018, 11, 14);
    private static final long ONE = Kind.BIRTHS.unit();

    @TempDir
    Path directory;

    private LoadedStudy loaded;
    private final Engine engine = new Engine();

    @BeforeEach
    void load() {
        loaded = SyntheticRegister.study(directory, "");
    }

    @ParameterizedTest(name = "history by month: {0}")
    @ValueSource(booleans = {false, true})
    void theYearMovesSmoothlyAsAMonthFills(boolean historyByMonth) {
        SourceCounts all = register(
                day -> 1,
                cell -> historyByMonth && cell.registered() < Period.monthNumber(2018, 10) ? cell.withoutDay() : cell);
        var feed = new DailyFeed(all);
        double before = 0;
        for (LocalDate day = LocalDate.of(2018, 10, 1); day.isBefore(TODAY); day = day.plusDays(2)) {
            double births = births(revise(feed.until(day)));
            assertThat(births).as("on %s", day).isCloseTo(truth(all), withinPercentage(1));
            assertThat(births).as("on %s", day).isCloseTo(before == 0 ? births : before, withinPercentage(0.5));
            before = births;
        }
    }

    @Test
    void theRestOfAMonthInProgressIsModelledAndNotLate() {
        Result result = revise(new DailyFeed(register()).until(TODAY));
        int month = Period.monthNumber(TODAY);
        double estimate = SyntheticRegister.births(result, "total", month);

        assertThat(estimate).isCloseTo(30 * 80, withinPercentage(5));
        // Ten of November's 22 working days have passed.
        assertThat(SyntheticRegister.monthly(result, "modelled", "births", "total", month) / estimate)
                .isCloseTo(12 / 22.0, within(0.06));
        Invariants.peopleAreConserved(Engine.validate(loaded.definition()), result);
    }

    @Test
    void aDayCutFromTheWholeRegisterIsWhatHadBeenSentByThen() {
        SourceCounts all = register();
        Snapshot cut = AsOf.snapshot(Engine.validate(loaded.definition()), new Snapshot(List.of(all)), TODAY);
        assertThat(cut.sources().get(0).blocks())
                .isEqualTo(new DailyFeed(all).until(TODAY).blocks());
    }

    @Test
    void aRegisterThatIsDatedOnTheFirstOfEachMonthIsNotTakenForOneDayOld() {
        SourceCounts all = register(day -> 1, cell -> cell.onDay(1));
        assertThat(births(revise(new DailyFeed(all).until(TODAY)))).isCloseTo(truth(all), withinPercentage(1));
    }

    @Test
    void aMistypedDayDoesNotMoveHowFarReportingHasGot() {
        SourceCounts all = register();
        double before = births(revise(new DailyFeed(all).until(TODAY)));
        var tally = new Tally()
                .add(
                        SyntheticRegister.birth(0, Period.monthNumber(TODAY))
                                .registered(TODAY.plusDays(28))
                                .build(),
                        ONE);
        all.blocks()
                .forEach(block -> block.forEach(
                        (cell, amount) -> tally.add(cell, dayOf(cell).isAfter(TODAY) ? 0 : amount)));
        assertThat(births(revise(counts("births", tally)))).isCloseTo(before, within(2.0));
    }

    @Test
    void aShortfallIsADelayUntilTheSourceDeclaresItSent() {
        SourceCounts all = register();
        BiFunction<Cell, LocalDate, LocalDate> halfLost =
                (cell, day) -> cell.sex() == 0 && day.isAfter(TODAY.minusWeeks(12)) ? LocalDate.MAX : day;
        SourceCounts sent = new DailyFeed(all, halfLost).until(TODAY);
        Result waiting = revise(sent);
        Result declared = revise(new SourceCounts(
                "births",
                Kind.BIRTHS,
                sent.blocks(),
                Coverage.NONE,
                List.of(new Period(0, Period.monthNumber(TODAY)))));

        assertThat(births(waiting)).isCloseTo(truth(all), withinPercentage(2));
        assertThat(Studies.warningCodes(waiting)).contains(Nowcasting.SHORTFALL);
        assertThat(births(declared)).isLessThan(0.92 * truth(all));
        int september = Period.monthNumber(2018, 9);
        assertThat(SyntheticRegister.births(declared, "total", september))
                .isCloseTo(30 * 80 / 2.0, withinPercentage(10));
    }

    @Test
    void aStoppageIsWarnedOfWithoutABreakFromItsFourthWeek() {
        LocalDate stop = LocalDate.of(2018, 7, 6);
        var feed =
                new DailyFeed(register(), (cell, day) -> cell.sex() == 0 && !day.isBefore(stop) ? LocalDate.MAX : day);
        assertThat(Studies.warningCodes(revise(feed.until(stop)))).doesNotContain(Nowcasting.SHORTFALL);
        for (int days = 21; days < 42; days += 4) {
            assertThat(Studies.warningCodes(revise(feed.until(stop.plusDays(days)))))
                    .as("after %d days", days)
                    .contains(Nowcasting.SHORTFALL);
        }
    }

    @Test
    void aTrueFallIsAcceptedInTime() {
        SourceCounts all = register(day -> day.isBefore(LocalDate.of(2016, 7, 1)) ? 1 : 0.8, cell -> cell);
        assertThat(births(revise(new DailyFeed(all).until(TODAY)))).isCloseTo(truth(all), withinPercentage(2));
    }

    @Test
    void aRiseIsSeenByTheMiddleOfTheNextMonth() {
        SourceCounts all = register(day -> day.isBefore(LocalDate.of(2018, 10, 1)) ? 1 : 1.3, cell -> cell);
        Result result = revise(new DailyFeed(all).until(TODAY));
        assertThat(SyntheticRegister.births(result, "total", Period.monthNumber(2018, 10)))
                .isCloseTo(1.3 * 80 * 31, withinPercentage(6));
    }

    @Test
    void aNewSourceThatIsListedFirstDoesNotDisplaceOneThatHasTheWholeYear() {
        SourceCounts all = register();
        var feed = new DailyFeed(all);
        var late = new DailyFeed(all, (cell, day) -> day.isBefore(LocalDate.of(2018, 11, 1)) ? LocalDate.MAX : day);
        LoadedStudy both = Studies.load(
                directory,
                SyntheticRegister.STUDY.replace(
                        "observations:\n", "observations:\n  - {source: fresh, kind: births}\n"));
        for (LocalDate day = TODAY; day.isBefore(LocalDate.of(2019, 2, 1)); day = day.plusDays(15)) {
            SourceCounts old = feed.until(day);
            var fresh = new SourceCounts("fresh", Kind.BIRTHS, late.until(day).blocks(), Coverage.NONE, List.of());
            assertThat(births(Studies.revise(new Engine(), both, new Snapshot(List.of(old, fresh)))
                            .result()))
                    .as("on %s", day)
                    .isCloseTo(births(revise(old)), withinPercentage(0.1));
        }
    }

    @Test
    void theDelayCurveIsRightWhereRegistrationsRunOnPastTheLastEvent() {
        var tally = new Tally();
        for (int month = 12 * 2014; month < 12 * 2019; month++) {
            for (int delay = 0; delay < 12; delay++) {
                tally.add(
                        SyntheticRegister.birth(0, month)
                                .registered(month + delay)
                                .build(),
                        (delay < 2 ? 450 : 10) * ONE);
            }
        }
        assertThat(Studies.sum(
                        revise(counts("births", tally)),
                        ResultTable.CALIBRATION,
                        "value",
                        "quantity",
                        "share_registered",
                        "period",
                        "delay 1"))
                .isCloseTo(0.9, within(0.005));
    }

    @Test
    void aMistypedYearIsWarnedOfAndNeverReleased() {
        var tally = new Tally();
        for (int year : new int[] {2010, 2011, 2012, 2019}) {
            tally.add(Cell.in(Period.ofYear(year)).build(), 30_000 * ONE);
        }
        var snapshot = new Snapshot(List.of(counts("births", tally)));
        var replay = new ReplayedStudy(Engine.validate(loaded.definition()));
        LocalDate today = LocalDate.of(2014, 3, 1);
        replay.revise(today, snapshot);

        assertThat(Studies.warningCodes(replay.latest)).contains("detached-year");
        assertThat(replay.holds).map(hold -> hold.gate()).containsExactly("future-year");
        assertThat(Monitor.periodsNotBegun(snapshot, today)).hasSize(1);
        assertThat(Monitor.periodsNotBegun(snapshot, LocalDate.of(2019, 1, 1))).isEmpty();
    }

    @Test
    void oneMistypedRegionHoldsNothingButManyDo() {
        var tally = new Tally();
        new DailyFeed(register()).until(TODAY).blocks().forEach(block -> block.forEach(tally::add));
        var replay = new ReplayedStudy(Engine.validate(loaded.definition()));
        replay.revise(TODAY, new Snapshot(List.of(counts("births", tally))));
        Cell mistyped = Cell.in(Period.ofMonth(2018, 3))
                .region("Nrth")
                .registered(Period.monthNumber(2018, 4))
                .build();

        replay.revise(TODAY, new Snapshot(List.of(counts("births", tally.add(mistyped, ONE)))));
        assertThat(Studies.warningCodes(replay.latest)).contains("unknown-region");
        assertThat(replay.held()).isZero();

        replay.revise(TODAY, new Snapshot(List.of(counts("births", tally.add(mistyped, 500 * ONE)))));
        assertThat(replay.holds).map(hold -> hold.gate()).containsExactly("new-warning");
    }

    private Result revise(SourceCounts counts) {
        return Studies.revise(engine, loaded, new Snapshot(List.of(counts))).result();
    }

    private static double births(Result result) {
        return Studies.indicator(result, "births", 2018);
    }

    private static double truth(SourceCounts all) {
        return all.blocks().stream()
                        .filter(block -> block.period().firstYear() == 2018)
                        .mapToLong(Block::total)
                        .sum()
                / (double) ONE;
    }

    private static LocalDate dayOf(Cell cell) {
        return Period.yearMonth(cell.registered()).atDay(cell.registeredDay());
    }

    private static SourceCounts register() {
        return register(day -> 1, cell -> cell);
    }

    private static SourceCounts register(ToDoubleFunction<LocalDate> level, UnaryOperator<Cell> kept) {
        var random = new Random(15);
        var tally = new Tally();
        for (LocalDate day = START; day.isBefore(LocalDate.of(2019, 2, 1)); day = day.plusDays(1)) {
            double mean = 80 * level.applyAsDouble(day);
            for (long left = Math.round(mean + Math.sqrt(mean) * random.nextGaussian()); left > 0; left--) {
                LocalDate entered = day.plusDays((long) (-15 * Math.log(1 - random.nextDouble())));
                while (entered.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
                    entered = entered.plusDays(1);
                }
                Cell.Builder cell = Cell.in(new Period(Period.monthNumber(day), 1))
                        .region(SyntheticCountry.REGIONS.get(random.nextInt(2)));
                tally.add(
                        kept.apply(
                                cell.sex(random.nextInt(2)).registered(entered).build()),
                        ONE);
            }
        }
        return counts("births", tally);
    }

    private static SourceCounts counts(String source, Tally tally) {
        return new SourceCounts(source, Kind.BIRTHS, tally.blocks(), Coverage.NONE, List.of());
    }

    @Test
    void aClosedSourceHoldsNothingWhileOneThatIsListedBeforeItGoesOn() {
        SourceCounts all = register();
        SourceCounts old = new DailyFeed(all).until(LocalDate.of(2018, 3, 31));
        var feed = new DailyFeed(all, (cell, day) -> day.isBefore(LocalDate.of(2017, 11, 1)) ? LocalDate.MAX : day);
        var both = new Snapshot(List.of(
                old, new SourceCounts("fresh", Kind.BIRTHS, feed.until(TODAY).blocks(), Coverage.NONE, List.of())));
        String fresh = "  - {source: fresh, kind: births}\n";
        String first = SyntheticRegister.STUDY.replace("observations:\n", "observations:\n" + fresh);
        assertThat(gates(first, both, TODAY)).isEmpty();
        assertThat(gates(first, both, TODAY.plusMonths(4))).containsExactly("silent-source", "silent-source");
        assertThat(gates(SyntheticRegister.STUDY + fresh, both, TODAY)).containsExactly("silent-source");
        String checking = first + "corrections: {birth-omission: {method: second-source, source: fresh}}";
        assertThat(gates(checking, both, TODAY)).containsExactly("silent-source");
    }

    @Test
    void oneTotalForTheYearInProgressIsHeldUntilTheYearEnds() {
        var tally = new Tally();
        for (int year = 2010; year <= 2018; year++) {
            tally.add(Cell.in(Period.ofYear(year)).build(), 30_000 * ONE);
        }
        var imported =
                new Snapshot(List.of(new ImportHistory(Kind.BIRTHS, List.of(tally.toImport(Kind.BIRTHS, false, false)))
                        .counts("births", List.of(), List.of())));
        assertThat(gates(SyntheticRegister.STUDY, imported, LocalDate.of(2018, 12, 31)))
                .containsExactly("period-not-ended");
        assertThat(Monitor.periodsNotEnded(imported, TODAY)).hasSize(1);
        assertThat(gates(SyntheticRegister.STUDY + "observed-until: 2017-12-31", imported, TODAY))
                .isEmpty();
        assertThat(gates(SyntheticRegister.STUDY, imported, LocalDate.of(2019, 1, 1)))
                .isEmpty();
    }

    @Test
    void theOrderOfArrivalAndTheVersionsOnTheWayChangeNoBitOfTheResult() {
        List<Map.Entry<Cell, Long>> events = new ArrayList<>();
        var inOrder = new Tally();
        for (Block block : register().blocks()) {
            block.forEach((cell, amount) -> events.add(Map.entry(cell, amount)));
        }
        events.forEach(event -> inOrder.add(event.getKey(), event.getValue()));
        Result direct = SyntheticRegister.result(loaded, inOrder);
        Collections.shuffle(events, new Random(4));
        Map<Period, Block> counted = new HashMap<>();
        Result last = null;
        for (int third = 0; third < 3; third++) {
            var batch = new Tally();
            events.subList(third * events.size() / 3, (third + 1) * events.size() / 3)
                    .forEach(event -> batch.add(event.getKey(), event.getValue()));
            batch.blocks()
                    .forEach(block -> counted.merge(block.period(), block, (was, more) -> was.plus(more.toMap())));
            last = revise(
                    new SourceCounts("births", Kind.BIRTHS, List.copyOf(counted.values()), Coverage.NONE, List.of()));
        }
        assertThat(last.digest()).isEqualTo(direct.digest());
    }

    private List<String> gates(String study, Snapshot snapshot, LocalDate day) {
        var replay =
                new ReplayedStudy(Engine.validate(Studies.load(directory, study).definition()));
        replay.revise(day, snapshot);
        return replay.holds.stream().map(hold -> hold.gate()).toList();
    }
}
