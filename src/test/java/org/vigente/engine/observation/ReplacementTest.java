package org.vigente.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.ImportHistory.Remainder;
import org.vigente.engine.study.KnownRegions;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.testing.ServedStudy;

/** What an import replaces, in a synthetic study whose regions have codes and a parent. */
class ReplacementTest {
    private static final long ONE = Kind.BIRTHS.unit();
    private static final List<List<String>> SPELLINGS = List.of(
            List.of("Norte", "NORTE", "11"), List.of("Río Sur", "rio sur", "012"), List.of("Costa", "13", "Litoral"));

    private static RegionMeanings regions;

    @BeforeAll
    static void readStudy(@TempDir Path folder) throws IOException {
        Path yaml = ServedStudy.writeSynthetic(folder, "s", "1m");
        Path base = folder.resolve("population.csv");
        Files.write(
                base,
                Files.readAllLines(base).stream()
                        .filter(line -> line.startsWith("Norte"))
                        .map(line -> line.replace("Norte", "Costa"))
                        .toList(),
                StandardOpenOption.APPEND);
        Files.writeString(
                folder.resolve("regions.csv"),
                "region,code,other,parent\nNorte,11,,Interior\nRío Sur,12,,Interior\nCosta,13,Litoral,\n");
        Files.writeString(yaml, "regions: {file: regions.csv}\n", StandardOpenOption.APPEND);
        regions = new KnownRegions(StudyFiles.read(yaml, progress -> {}).study().regions());
    }

    @Test
    void aYearByCodeAndThenByNameIsCountedOnce() {
        Import byCode = replacing(Map.of("11", 200, "12", 270));
        Import byName = replacing(Map.of("Norte", 205, "Río Sur", 280));
        assertThat(total(byCode, byName)).isEqualTo(485);
        assertThat(total(byName, byCode)).isEqualTo(470);
        assertThat(total(byCode, replacing(Map.of("Norte", 205)))).isEqualTo(475);
        assertThat(total(ImportHistory.ofFirstRelease(Kind.BIRTHS, List.of(byCode, byName))))
                .isEqualTo(955);
    }

    @Test
    void soItIsWhereTheStudyDoesNotKnowTheCodes() {
        Import byCode = replacing(Map.of("91", 200, "92", 270));
        Import byName = replacing(Map.of("Norte", 205, "Río Sur", 280));
        assertThat(total(byCode, byName)).isEqualTo(485);
        assertThat(total(byName, byCode)).isEqualTo(470);
    }

    @Test
    void aCorrectedSpellingTakesTheTyposPlaceAndAnotherRegionsReissueDoesNot() {
        Import typo = replacing(Map.of("Norte", 200, "Rio Sul", 270, "unknown", 9));
        assertThat(total(typo, replacing(Map.of("Norte", 200, "Río Sur", 270)))).isEqualTo(470);
        assertThat(total(typo, replacing(Map.of("Río Sur", 270)))).isEqualTo(479);
        assertThat(total(typo, replacing(Map.of("Norte", 201)))).isEqualTo(480);
    }

    @Test
    void aTableOfEveryRegionReplacesNamesThatResembleNone() {
        assertThat(total(
                        replacing(Map.of("Norte", 200, "Zzz", 270)),
                        replacing(Map.of("Norte", 100, "12", 100, "Costa", 100))))
                .isEqualTo(300);
    }

    @Test
    void aParentAndItsPartsReplaceEachOther() {
        Import parts = replacing(Map.of("Norte", 200, "Río Sur", 270, "Costa", 100));
        assertThat(total(parts, replacing(Map.of("Interior", 480)))).isEqualTo(580);
        assertThat(total(replacing(Map.of("Interior", 480, "Costa", 100)), replacing(Map.of("11", 200, "12", 270))))
                .isEqualTo(570);
        assertThat(total(
                        replacing(Map.of("Norte", 200, "Río Sur", 270, "Interior", 8)),
                        replacing(Map.of("Norte", 201))))
                .isEqualTo(479);
    }

    @Test
    void aTableThatWasAppendedAndThenReplacedCanBeAppendedAgain() {
        Import late = tally(2019, Map.of("Norte", 50)).toImport(Kind.BIRTHS, true, false);
        Import reissue = replacing(Map.of("Norte", 200));
        assertThat(history(late).holdsAppended(late)).isTrue();
        assertThat(history(late, reissue).holdsAppended(late)).isFalse();
        assertThat(total(late, reissue, late, late)).isEqualTo(250);
    }

    @Test
    void whatIsLeftOfEachImportIsKnown() {
        assertThat(history(
                                replacing(Map.of("11", 200, "12", 270)),
                                replacing(Map.of("Norte", 201)),
                                replacing(Map.of("NORTE", 202)))
                        .remainders())
                .containsExactly(Remainder.PART, Remainder.NONE, Remainder.ALL);
    }

    @Test
    void aPeriodHasBegunOnceItsFirstMonthHas() {
        int june = Period.monthNumber(2024, 6);
        assertThat(tally(2024, Map.of("Norte", 50))
                        .toImport(Kind.BIRTHS, false, false)
                        .periodsAfter(june))
                .isEmpty();
        assertThat(tally(2042, Map.of("Norte", 50))
                        .toImport(Kind.BIRTHS, false, false)
                        .periodsAfter(june))
                .containsExactly(Period.ofYear(2042));
        var months = new Tally();
        for (int month = 1; month <= 8; month++) {
            months.add(Cell.in(Period.ofMonth(2024, month)).build(), month <= 6 ? 50 * ONE : 0);
        }
        assertThat(months.toImport(Kind.BIRTHS, false, false).periodsAfter(june))
                .containsExactly(new Period(june + 1, 2));
    }

    /** One thing that happened to the source, by year and region. An event has no import. */
    private record Happening(Import stored, Map<List<Integer>, Long> counts) {}

    @Test
    void importsAppendsWithdrawalsAndEventsAgreeWithAPlainModel() {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            List<Happening> files = IntStream.range(0, 6)
                    .mapToObj(i -> randomTable(random, i % 2 == 0))
                    .toList();
            List<Happening> log = new ArrayList<>();
            List<Map.Entry<Cell, List<Integer>>> sent = new ArrayList<>();
            var events = new Tally();
            for (int step = 0; step < 30; step++) {
                int choice = random.nextInt(10);
                if (choice < 4) {
                    Happening file = files.get(random.nextInt(files.size()));
                    log.add(new Happening(file.stored().absorbing(events.blocks()), file.counts()));
                } else if (choice < 6 && !log.isEmpty()) {
                    int withdrawn = random.nextInt(log.size());
                    if (log.get(withdrawn).stored() != null) {
                        log.remove(withdrawn);
                    }
                } else if (choice == 6 && !sent.isEmpty()) {
                    Map.Entry<Cell, List<Integer>> retracted = sent.remove(random.nextInt(sent.size()));
                    events.add(retracted.getKey(), -ONE);
                    log.add(new Happening(null, Map.of(retracted.getValue(), -1L)));
                } else {
                    List<Integer> where = List.of(2018 + random.nextInt(2), random.nextInt(3));
                    Cell cell = randomlySpelt(random, where);
                    sent.add(Map.entry(cell, where));
                    events.add(cell, ONE);
                    log.add(new Happening(null, Map.of(where, 1L)));
                }
                assertThat(counted(log, events))
                        .as("seed %s, step %s", seed, step)
                        .isEqualTo(plainly(log));
            }
        }
    }

    /** The plain model: the latest extract has everyone registered by its day, and events give those registered since. */
    @Test
    void extractsWithdrawalsAndDatedEventsAgreeWithAPlainModelInAnyOrder() {
        for (int seed = 0; seed < 12; seed++) {
            var random = new Random(seed);
            List<Cell> births = new ArrayList<>();
            for (LocalDate day = LocalDate.of(2019, 1, 1); day.getMonthValue() < 5; day = day.plusDays(1)) {
                for (int i = 0; i < 9; i++) {
                    births.add(Cell.in(new Period(Period.monthNumber(day), 1))
                            .region(SPELLINGS.get(i % 3).get(random.nextInt(3)))
                            .registered(day.plusDays(i < 3 ? 0 : random.nextInt(40)))
                            .build());
                }
            }
            List<Map.Entry<LocalDate, Import>> extracts = new ArrayList<>();
            var sent = new boolean[births.size()];
            var events = new Tally();
            for (int step = 0; step < 20; step++) {
                int choice = random.nextInt(4);
                if (choice == 0) {
                    LocalDate cut = LocalDate.of(2019, 4, 12 + random.nextInt(19));
                    var file = new Tally();
                    births.stream().filter(birth -> !dayOf(birth).isAfter(cut)).forEach(birth -> file.add(birth, ONE));
                    extracts.add(Map.entry(
                            cut, file.toImport(Kind.BIRTHS, false, false).absorbing(events.blocks())));
                } else if (choice == 1 && !extracts.isEmpty()) {
                    extracts.remove(random.nextInt(extracts.size()));
                } else {
                    random.ints(200, 0, sent.length).forEach(one -> {
                        events.add(births.get(one), sent[one] ? -ONE : ONE);
                        sent[one] = !sent[one];
                    });
                }
                LocalDate cut = extracts.isEmpty()
                        ? LocalDate.MIN
                        : extracts.get(extracts.size() - 1).getKey();
                Map<List<Integer>, Long> expected = new HashMap<>();
                IntStream.range(0, sent.length)
                        .filter(one -> sent[one] || !dayOf(births.get(one)).isAfter(cut))
                        .forEach(one -> expected.merge(monthsAndRegion(births.get(one)), ONE, Long::sum));
                Map<List<Integer>, Long> counted = new HashMap<>();
                history(extracts.stream().map(Map.Entry::getValue).toArray(Import[]::new))
                        .counts("s", events.blocks(), List.of())
                        .blocks()
                        .forEach(block -> block.forEach(
                                (cell, amount) -> counted.merge(monthsAndRegion(cell), amount, Long::sum)));
                assertThat(counted).as("seed %s, step %s", seed, step).isEqualTo(expected);
            }
        }
    }

    private static LocalDate dayOf(Cell birth) {
        return Period.yearMonth(birth.registered()).atDay(birth.registeredDay());
    }

    private static List<Integer> monthsAndRegion(Cell birth) {
        return List.of(birth.period().firstMonth(), birth.registered(), regionOf(birth));
    }

    /** A table sets the counts that it has. An append adds each of its own once, until that is set again. An event adds. */
    private static Map<List<Integer>, Long> plainly(List<Happening> log) {
        Map<List<Integer>, Long> counts = new HashMap<>();
        Map<List<Integer>, Set<Digest>> appended = new HashMap<>();
        for (Happening next : log) {
            next.counts().forEach((where, count) -> {
                if (next.stored() != null && !next.stored().append()) {
                    counts.put(where, count);
                    appended.remove(where);
                } else if (next.stored() == null
                        || appended.computeIfAbsent(where, none -> new HashSet<>())
                                .add(next.stored().digest())) {
                    counts.merge(where, count, Long::sum);
                }
            });
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static Map<List<Integer>, Long> counted(List<Happening> log, Tally events) {
        Map<List<Integer>, Long> counts = new HashMap<>();
        history(log.stream().map(Happening::stored).filter(Objects::nonNull).toArray(Import[]::new))
                .counts("s", events.blocks(), List.of())
                .blocks()
                .forEach(block -> block.forEach((cell, amount) ->
                        counts.merge(List.of(cell.period().firstYear(), regionOf(cell)), amount / ONE, Long::sum)));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static int regionOf(Cell cell) {
        return IntStream.range(0, 3)
                .filter(region -> SPELLINGS.get(region).contains(cell.region()))
                .findFirst()
                .orElseThrow();
    }

    private static Happening randomTable(Random random, boolean append) {
        Map<List<Integer>, Long> counts = new HashMap<>();
        var tally = new Tally();
        int years = 1 + random.nextInt(3);
        int places = 1 + random.nextInt(7);
        for (int year = 0; year < 2; year++) {
            for (int region = 0; region < 3; region++) {
                if ((years >> year & 1) == 1 && (places >> region & 1) == 1) {
                    List<Integer> where = List.of(2018 + year, region);
                    counts.put(where, 100L + random.nextInt(100));
                    tally.add(randomlySpelt(random, where), counts.get(where) * ONE);
                }
            }
        }
        return new Happening(tally.toImport(Kind.BIRTHS, append, false), counts);
    }

    private static Cell randomlySpelt(Random random, List<Integer> where) {
        return Cell.in(Period.ofYear(where.get(0)))
                .region(SPELLINGS.get(where.get(1)).get(random.nextInt(3)))
                .build();
    }

    private static Tally tally(int year, Map<String, Integer> counts) {
        var tally = new Tally();
        counts.forEach((region, count) ->
                tally.add(Cell.in(Period.ofYear(year)).region(region).build(), count * ONE));
        return tally;
    }

    private static Import replacing(Map<String, Integer> counts) {
        return tally(2019, counts).toImport(Kind.BIRTHS, false, false);
    }

    private static ImportHistory history(Import... imports) {
        return new ImportHistory(Kind.BIRTHS, List.of(imports), regions);
    }

    private static long total(Import... imports) {
        return total(history(imports));
    }

    private static long total(ImportHistory history) {
        return history.compose(Period.ofYear(2019), null).total() / ONE;
    }

    @Test
    void aWiderTotalThatGivesWayToSomeRegionsDoesNotLeaveTheOthersAsZeros() {
        var national = new Tally();
        for (int year = 2018; year <= 2020; year++) {
            national.add(Cell.in(Period.ofYear(year)).build(), 570 * ONE);
        }
        Import country = national.toImport(Kind.BIRTHS, false, false);
        Import north = replacing(Map.of("Norte", 200));
        assertThat(covered(2019, country, north)).containsExactly("norte");
        assertThat(coverage(country, north).runs()).isEqualTo(country.coverage().runs());
        assertThat(covered(2018, country, north)).as("the whole country").isEmpty();
        assertThat(covered(2020, country, north)).as("the whole country").isEmpty();
        assertThat(covered(2019, replacing(Map.of("Interior", 480, "Costa", 100)), north))
                .containsExactly("costa", "norte");
    }

    @Test
    void aReissueOfSomeRegionsOrOfAllLeavesWhatWasCovered() {
        Import parts = replacing(Map.of("Norte", 200, "Río Sur", 270, "Costa", 100));
        for (Import next : List.of(
                replacing(Map.of("11", 201)),
                replacing(Map.of("Interior", 480)),
                replacing(Map.of("Norte", 200, "Rio Sul", 270, "Costa", 100)))) {
            assertThat(coverage(parts, next)).isEqualTo(parts.coverage().union(next.coverage()));
        }
    }

    @Test
    void aSlipThatWouldBeCountedBesideItsRegionIsNamed() {
        ImportHistory earlier = history(replacing(Map.of("Norte", 200, "Río Sur", 270, "Costa", 100)));
        assertThat(earlier.doubledBy(replacing(Map.of("Cossta", 101)))).isEqualTo(Map.of("Cossta", "Costa"));
        assertThat(earlier.doubledBy(replacing(Map.of("Norte", 200, "12", 270, "Cossta", 101))))
                .isEmpty();
        assertThat(earlier.doubledBy(replacing(Map.of("Costa", 100, "Cossta", 1))))
                .isEmpty();
    }

    @Test
    void theDetailThatAPoorerTableWouldTakeAwayIsKnown() {
        Import bySex = new Tally()
                .add(Cell.in(Period.ofYear(2019)).region("Norte").sex(0).build(), 100 * ONE)
                .toImport(Kind.BIRTHS, false, false);
        var months = new Tally();
        for (int month = 1; month <= 12; month++) {
            months.add(Cell.in(Period.ofMonth(2019, month)).build(), 50 * ONE);
        }
        Import byMonth = months.toImport(Kind.BIRTHS, false, false);
        assertThat(history(bySex).replacedBy(byMonth).lostDetail()).containsExactly(CellDetail.REGION, CellDetail.SEX);
        assertThat(history(byMonth).replacedBy(bySex).lostDetail()).containsExactly(CellDetail.MONTH);
        assertThat(history(bySex).replacedBy(replacing(Map.of("Costa", 100))).lostDetail())
                .isEmpty();
        assertThat(history(bySex)
                        .replacedBy(months.toImport(Kind.BIRTHS, true, false))
                        .lostDetail())
                .isEmpty();
    }

    private static Coverage coverage(Import... imports) {
        return history(imports).counts("s", List.of(), List.of()).imported();
    }

    private static Set<String> covered(int year, Import... imports) {
        return coverage(imports).regionsIn(Period.ofYear(year));
    }
}
