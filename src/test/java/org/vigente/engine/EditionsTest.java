package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.result.Result;
import org.vigente.formats.read.study.LoadedStudy;

/** A result depends on its own edition and counts, and on neither an earlier one nor the way its files are written. */
class EditionsTest {
    private static final String HEAD = "name: synthetic\nhorizon: 2024\n";
    private static final String BASE = "base: {file: base.csv, date: 2010-06-30}\n";
    private static final String STUDY = HEAD + BASE + SyntheticCountry.OBSERVATIONS;
    private static final String MIGRANTS = "  - {source: border, kind: migrations, file: migrants.csv}\n";

    /** For each part of a study, the ways it may be written. */
    private static final List<List<String>> PARTS = List.of(
            List.of(
                    SyntheticCountry.OBSERVATIONS,
                    SyntheticCountry.OBSERVATIONS + MIGRANTS,
                    SyntheticCountry.OBSERVATIONS.replace("deaths.csv", "deaths.csv, age-heaping: gray"),
                    SyntheticCountry.OBSERVATIONS
                            + "  - {source: border, kind: crossings, file: migrants.csv, scale: 0.5}",
                    SyntheticCountry.OBSERVATIONS + "  - {source: border, kind: moves, file: migrants.csv}",
                    SyntheticCountry.OBSERVATIONS
                            + "  - {source: census, kind: transitions, file: transitions.csv, census-date: 2010-06-30}"),
            List.of(
                    BASE,
                    "base: {file: base.csv, date: 2010-06-30, omission: 0.02, smooth: moving-mean}",
                    "base: {file: base.csv, date: 2010-10-04, children-from-births: 5, cohorts: births}"),
            List.of("horizon: 2025", "horizon: 2016", "horizon: 2031"),
            List.of("", "step: 5", "open-age: 90", "reference-date: 01-01", "life-table: coale-demeny-west"),
            List.of("", "observed-until: 2015", "observed-until: 2018"),
            List.of(
                    "",
                    "corrections: {birth-omission: {method: given, omission: 0.02}}",
                    "corrections: {birth-omission: census, death-completeness: rising-trend}"),
            List.of(
                    "",
                    "benchmarks: [{file: census.csv, date: 2018-11-20}]",
                    "benchmarks: [{file: old-census.csv, date: 2002-01-01}, {file: census.csv, date: 2018-11-20, omission: 0.02}]"),
            List.of(
                    "",
                    "boundaries: [{date: 2013-05-10, split: North, into: {East: 0.3}}]",
                    "boundaries: [{date: 2013-05-10, split: North, into: {East: 0.4}}]"),
            List.of("", "tables: {regional-rates: true}", "tables: {age-bands: [80+], regional-horizon: 2022}"),
            List.of(
                    "",
                    "fertility: {long-run: 2.1, sex-ratio-at-birth: 1.1}",
                    "mortality: hold",
                    "migration: net-rates"),
            List.of("", "internal-migration: multiregional", "subnational: prorate"),
            List.of("", "scenarios: {other: {fertility: {long-run: 1.2}}}", "scenarios: {other: {migration: none}}"));

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 1);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2})
    void oneEngineTakenThroughEditionsEqualsAFreshOne(int seed) {
        var random = new Random(seed);
        List<Integer> changes = new ArrayList<>();
        for (int part = 0; part < PARTS.size(); part++) {
            changes.addAll(Collections.nCopies(PARTS.get(part).size(), part));
        }
        Collections.shuffle(changes, random);
        int[] chosen =
                PARTS.stream().mapToInt(ways -> random.nextInt(ways.size())).toArray();
        var engine = new Engine();
        int reusing = 0;
        for (int part : changes) {
            chosen[part] = (chosen[part] + 1) % PARTS.get(part).size();
            String edition = IntStream.range(0, chosen.length)
                    .mapToObj(i -> PARTS.get(i).get(chosen[i]))
                    .collect(Collectors.joining("\n", "name: synthetic\n", "\n"));
            reusing += equalsAFreshRun(engine, edition).steps().stream().anyMatch(Outcome.LineageStep::reused) ? 1 : 0;
        }
        assertThat(reusing).isGreaterThan(changes.size() / 2);
    }

    @Test
    void seasonsLearnedLongBeforeTheBaseAreNotRememberedOnceTheyChange() {
        String study = HEAD + BASE + "reference-date: 12-31\nobservations:\n" + MIGRANTS + """
                fertility: {method: given, file: given.csv}
                mortality: {method: given, file: given.csv}
                migration: {method: given, file: given.csv}
                """;
        var engine = new Engine();
        writeOldMigrants(2);
        Result first = equalsAFreshRun(engine, study).result();
        writeOldMigrants(9);

        assertThat(equalsAFreshRun(engine, study).result().digest()).isNotEqualTo(first.digest());
    }

    @Test
    void theNameOfAFileChangesNothing() {
        String table = IntStream.rangeClosed(0, 100)
                .mapToObj(age -> String.format(Locale.ROOT, "%d,%.6f", age, 0.0001 + 0.000005 * Math.exp(0.11 * age)))
                .collect(Collectors.joining("\n", "age,mx\n", "\n"));
        Studies.write(directory, "one.csv", table);
        Studies.write(directory, "two.csv", table);
        String study = STUDY + "mortality: {method: logistic, graduation: none, limit-tables: one.csv}";
        Result result = Studies.project(directory, study);

        assertThat(result.blocks()).anyMatch(block -> block.labels().contains(List.of("limit-table")));
        assertThat(Studies.project(directory, study.replace("one.csv", "two.csv"))
                        .digest())
                .isEqualTo(result.digest());
    }

    @Test
    void theOrderOfASplitsPartsChangesNothing() {
        String split = STUDY + "boundaries: [{date: 2013-05-10, split: North, into: {%s}}]";

        assertThat(Studies.project(directory, split.formatted("East: 0.3141592653, West: 0.2718281828"))
                        .digest())
                .isEqualTo(Studies.project(directory, split.formatted("West: 0.2718281828, East: 0.3141592653"))
                        .digest());
    }

    @Test
    void aRegionsOmissionOverridesTheCountrysWhereverItStands() {
        String study = STUDY.replace("2010-06-30", "2010-06-30, omission: omission.csv");
        Studies.write(directory, "omission.csv", "region,omission\ntotal,0.02\nNorth,0.1\n");
        Result widestFirst = Studies.project(directory, study);
        Studies.write(directory, "omission.csv", "region,omission\nNorth,0.1\ntotal,0.02\n");

        assertThat(Studies.project(directory, study).digest()).isEqualTo(widestFirst.digest());
    }

    @Test
    void aLocaleWithOtherDigitsChangesNoWarningOrStep() {
        LoadedStudy loaded = Studies.load(directory, STUDY + "observed-until: 2007\nmortality: logistic");
        Outcome.Computed usual = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Locale before = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag("ar-EG-u-nu-arab"));
        try {
            Outcome.Computed other = Studies.revise(new Engine(), loaded, loaded.snapshot());
            assertThat(Studies.warningCodes(other.result())).contains("short-history");
            assertThat(other.result().warnings()).isEqualTo(usual.result().warnings());
            assertThat(other.result().digest()).isEqualTo(usual.result().digest());
            assertThat(other.steps()).isEqualTo(usual.steps());
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, before);
        }
    }

    private Outcome.Computed equalsAFreshRun(Engine engine, String edition) {
        LoadedStudy loaded = Studies.load(directory, edition);
        Outcome.Computed incremental = Studies.revise(engine, loaded, loaded.snapshot());
        Result fresh = Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
        assertThat(incremental.result().digest()).as(edition).isEqualTo(fresh.digest());
        assertThat(incremental.result().warnings()).as(edition).isEqualTo(fresh.warnings());
        return incremental;
    }

    private void writeOldMigrants(int busiestMonth) {
        var table = new StringBuilder("year,month,immigrants,emigrants\n");
        for (int year = 1960; year < 1968; year++) {
            for (int month = 1; month <= 12; month++) {
                table.append(year + "," + month + "," + (month == busiestMonth ? 1500 : 1000) + ",1000\n");
            }
        }
        Studies.write(directory, "migrants.csv", table);
    }
}
