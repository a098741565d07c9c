package org.vigente.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Period;

class ImportHistoryTest {
    private static final long ONE = Kind.DEATHS.unit();

    @Test
    void aReissuedYearReplacesThatYearAlone() {
        Import first = replacing(years(Map.of(2018, 900, 2019, 1000)));
        Import reissue = replacing(years(Map.of(2019, 1010)));

        assertThat(totals(List.of(first, reissue), new Tally())).isEqualTo(Map.of(2018, 900L, 2019, 1010L));
        assertThat(new ImportHistory(Kind.DEATHS, List.of(first))
                        .replacedBy(reissue)
                        .amounts())
                .isEqualTo(Map.of(Period.ofYear(2019), 1000 * ONE));
    }

    @Test
    void aReissuedRegionLeavesTheOtherRegionsAndTheUnknownsAlone() {
        Import first = replacing(regions(Map.of("Salto", 100, "Paysandú", 200, "unknown", 7)));

        assertThat(totals(List.of(first, replacing(regions(Map.of("PAYSANDU", 210)))), new Tally()))
                .isEqualTo(Map.of(2019, 317L));
        assertThat(totals(List.of(first, replacing(regions(Map.of("Salto", 100, "Paysandu", 210)))), new Tally()))
                .isEqualTo(Map.of(2019, 310L));
    }

    @Test
    void aRepeatedAppendChangesNothing() {
        Import first = replacing(years(Map.of(2019, 1000)));
        Import more = years(Map.of(2019, 5)).toImport(Kind.DEATHS, true, false);

        assertThat(totals(List.of(first, more, more), new Tally())).isEqualTo(Map.of(2019, 1005L));
    }

    @Test
    void aStrayDateIsCountedOnceAndCoversNothing() {
        Tally table = months(2019, 100).add(Cell.in(Period.ofMonth(1900, 3)).build(), ONE);
        Import century = replacing(years(Map.of(1900, 500)));

        assertThat(replacing(table).coverage().runs()).containsExactly(Period.ofYear(2019));
        assertThat(totals(List.of(century, replacing(table), replacing(table)), new Tally()))
                .isEqualTo(Map.of(1900, 501L, 2019, 1200L));
    }

    @Test
    void anImportStandsForTheEventsCountedBeforeItAndLaterOnesAdd() {
        Cell march = Cell.in(Period.ofMonth(2019, 3)).region("Salto").build();
        Import table = replacing(years(Map.of(2019, 1000)))
                .absorbing(new Tally().add(march, 40 * ONE).blocks());

        assertThat(totals(List.of(table), new Tally().add(march, 40 * ONE))).isEqualTo(Map.of(2019, 1000L));
        assertThat(totals(List.of(table), new Tally().add(march, 41 * ONE))).isEqualTo(Map.of(2019, 1001L));
        assertThat(totals(List.of(table), new Tally().add(march, 39 * ONE))).isEqualTo(Map.of(2019, 999L));
    }

    @Test
    void whereBothHaveRegistrationDatesThoseDecideWhateverTheOrderOfArrival() {
        Import table = replacing(new Tally().add(registered(2019, 3, 2019, 5), 50 * ONE));
        Tally events =
                new Tally().add(registered(2019, 3, 2019, 4), 30 * ONE).add(registered(2019, 3, 2019, 6), 2 * ONE);

        assertThat(totals(List.of(table), events)).isEqualTo(Map.of(2019, 52L));
        assertThat(totals(List.of(table.absorbing(events.blocks())), events)).isEqualTo(Map.of(2019, 52L));
    }

    @Test
    void tablesCutByYearOfRegistrationAddTheirLateCasesToEarlierYears() {
        Import of2019 =
                new Tally().add(registered(2019, 12, 2019, 12), 60 * ONE).toImport(Kind.DEATHS, false, true);
        Import of2020 = new Tally()
                .add(registered(2019, 12, 2020, 1), 40 * ONE)
                .add(registered(2020, 1, 2020, 1), 55 * ONE)
                .toImport(Kind.DEATHS, false, true);

        assertThat(totals(List.of(of2019, of2020, of2020), new Tally())).isEqualTo(Map.of(2019, 100L, 2020, 55L));
    }

    @Test
    void partOfAPeriodCannotReplaceTheWhole() {
        var history = new ImportHistory(Kind.DEATHS, List.of(replacing(years(Map.of(2019, 1000)))));
        Import march =
                replacing(new Tally().add(Cell.in(Period.ofMonth(2019, 3)).build(), 90 * ONE));

        assertThatThrownBy(() -> history.replacedBy(march))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("1 of the 12 months of 2019", "--append");
    }

    @Test
    void aSnapshotSurvivesItsStoredForm() {
        Import table = replacing(regions(Map.of("Río Negro", 12, "abroad", 1)));
        var snapshot = new Snapshot(List.of(new ImportHistory(Kind.DEATHS, List.of(table))
                .counts("civil", List.of(), List.of(Period.ofYear(2020)))));
        byte[] block = table.blocks().get(0).encode();

        assertThat(Snapshot.decode(snapshot.encode(), digest -> Block.decode(block)))
                .isEqualTo(snapshot);
    }

    private static Cell registered(int year, int month, int registeredYear, int registeredMonth) {
        return Cell.in(Period.ofMonth(year, month))
                .registered(Period.monthNumber(registeredYear, registeredMonth))
                .build();
    }

    private static Import replacing(Tally table) {
        return table.toImport(Kind.DEATHS, false, false);
    }

    private static Tally years(Map<Integer, Integer> counts) {
        var tally = new Tally();
        counts.forEach((year, count) -> tally.add(Cell.in(Period.ofYear(year)).build(), count * ONE));
        return tally;
    }

    private static Tally regions(Map<String, Integer> counts) {
        var tally = new Tally();
        counts.forEach((region, count) ->
                tally.add(Cell.in(Period.ofYear(2019)).region(region).build(), count * ONE));
        return tally;
    }

    private static Tally months(int year, int each) {
        var tally = new Tally();
        for (int month = 1; month <= 12; month++) {
            tally.add(Cell.in(Period.ofMonth(year, month)).build(), each * ONE);
        }
        return tally;
    }

    private static Map<Integer, Long> totals(List<Import> imports, Tally events) {
        Map<Integer, Long> totals = new TreeMap<>();
        new ImportHistory(Kind.DEATHS, imports)
                .counts("civil", events.blocks(), List.of())
                .blocks()
                .forEach(block -> totals.merge(block.period().firstYear(), block.total() / ONE, Long::sum));
        return totals;
    }

    @Test
    void historyCutFromEventsOnAnyDayGivesTheSameCounts() {
        var random = new Random(2);
        LocalDate start = LocalDate.of(2019, 1, 1);
        Map<Cell, Long> register = new HashMap<>();
        for (int i = 0; i < 1500; i++) {
            LocalDate occurred = start.plusDays(random.nextInt(100));
            Cell.Builder cell =
                    Cell.in(new Period(Period.monthNumber(occurred), 1)).sex(random.nextInt(2));
            register.merge(
                    cell.registered(occurred.plusDays(random.nextInt(30))).build(), ONE, Long::sum);
        }
        List<Block> whole = blocks(List.of(), registeredIn(register, start, LocalDate.MAX));
        for (LocalDate cut = start.plusDays(20); cut.isBefore(start.plusDays(130)); cut = cut.plusDays(1)) {
            List<Import> history = List.of(replacing(registeredIn(register, start, cut)));
            for (int overlap : new int[] {0, 10}) {
                Tally events = registeredIn(register, cut.plusDays(1L - overlap), LocalDate.MAX);
                assertThat(blocks(history, events)).as("cut on %s", cut).isEqualTo(whole);
                assertThat(events.blocks().stream()
                                .mapToLong(new ImportHistory(Kind.DEATHS, history)::stoodFor)
                                .sum())
                        .isEqualTo(registeredIn(register, cut.plusDays(1L - overlap), cut).blocks().stream()
                                .mapToLong(Block::total)
                                .sum());
            }
        }
    }

    @Test
    void aMistypedDateOfRegistrationDoesNotMakeAnImportStandForTheFuture() {
        Tally table = new Tally().add(onDay(2019, 3, 5), 5000 * ONE).add(onDay(2091, 3, 5), ONE);
        Tally events = new Tally().add(onDay(2019, 3, 6), 7 * ONE).add(onDay(2091, 3, 5), ONE);
        assertThat(totals(List.of(replacing(table)), events)).isEqualTo(Map.of(2019, 5008L));
    }

    @Test
    void aTableThatWasAppendedByMonthIsNotAddedAgainWithItsDays() {
        Import byMonth = new Tally().add(onDay(2019, 3, 5).withoutDay(), ONE).toImport(Kind.DEATHS, true, false);
        Import fifth = new Tally().add(onDay(2019, 3, 5), ONE).toImport(Kind.DEATHS, true, false);
        Import sixth = new Tally().add(onDay(2019, 3, 6), ONE).toImport(Kind.DEATHS, true, false);
        assertThat(totals(List.of(byMonth, fifth), new Tally())).isEqualTo(Map.of(2019, 1L));
        assertThat(totals(List.of(fifth, sixth), new Tally())).isEqualTo(Map.of(2019, 2L));
    }

    @Test
    void aVersionKeepsDaysOnlyAsTotals() {
        Block kept = blocks(List.of(), new Tally().add(onDay(2019, 3, 5), ONE).add(onDay(2019, 3, 6), 2 * ONE))
                .get(0);
        assertThat(kept.toMap()).isEqualTo(Map.of(onDay(2019, 3, 5).withoutDay(), 3 * ONE));
        assertThat(Block.decode(kept.encode()).dayTotals())
                .containsExactly(
                        new Block.DayTotal(Period.monthNumber(2019, 3), 5, ONE),
                        new Block.DayTotal(Period.monthNumber(2019, 3), 6, 2 * ONE));
    }

    private static Cell onDay(int year, int month, int day) {
        return Cell.in(Period.ofMonth(2019, 3))
                .registered(LocalDate.of(year, month, day))
                .build();
    }

    private static Tally registeredIn(Map<Cell, Long> register, LocalDate first, LocalDate last) {
        var tally = new Tally();
        register.forEach((cell, amount) -> {
            LocalDate day = Period.yearMonth(cell.registered()).atDay(cell.registeredDay());
            if (!day.isBefore(first) && !day.isAfter(last)) {
                tally.add(cell, amount);
            }
        });
        return tally;
    }

    private static List<Block> blocks(List<Import> imports, Tally events) {
        return new ImportHistory(Kind.DEATHS, imports)
                .counts("civil", events.blocks(), List.of())
                .blocks();
    }
}
