package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.analysis.explain.Explainer;
import org.vigente.analysis.explain.Explainer.ExplainedVersion;
import org.vigente.analysis.explain.Explanation;
import org.vigente.analysis.explain.Explanation.Cause;
import org.vigente.analysis.explain.SettingChange;
import org.vigente.engine.core.AgeRange;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.ResultBlock;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.service.runs.Engines;

class ExplainerTest {
    private static final String STUDY =
            "name: s\nhorizon: 2030\nbase: {file: base.csv, date: 2010-06-30}\n" + SyntheticCountry.OBSERVATIONS;
    private static final ExplainedFigure ALL =
            new ExplainedFigure("main", "total", 2030, null, null, ExplainedFigure.POPULATION);

    @TempDir
    Path directory;

    private LoadedStudy first;

    @BeforeEach
    void loadTheFirstEdition() {
        SyntheticCountry.write(directory, 3);
        first = Studies.load(directory, STUDY);
    }

    @ParameterizedTest
    @CsvSource({"total,2030,,", "South,2025,female,0-14", "Isla,2019,male,65+"})
    void theCausesAddUpAndUnchangedInputsGetNothing(String region, int year, String sex, String age) {
        var figure = new ExplainedFigure("main", region, year, sex, age, ExplainedFigure.POPULATION);
        LoadedStudy second = Studies.load(directory, STUDY + "migration: {method: given, file: given.csv}\n");

        Explanation why = explain(
                version(1, first, first.snapshot(), figure),
                version(2, second, lateBirths(second, 2019), figure),
                figure);

        assertThat(why.causes()).extracting(Cause::cause).containsExactly("migration", "births");
        assertThat(why.causes().stream().mapToDouble(Cause::persons).sum()).isCloseTo(why.change(), within(1e-6));
        assertThat(why.causes().get(1).changed()).map(Language.ENGLISH::word).containsExactly("births of 2019-03");
    }

    @Test
    void lateBirthsActThroughTheEstimatesAndThroughTheRatesProjectedFromThem() {
        Explanation why =
                explain(version(1, first, first.snapshot(), ALL), version(2, first, lateBirths(first, 2019), ALL), ALL);

        Cause births = why.causes().get(0);
        assertThat(births.estimates()).isBetween(95.0, 101.0);
        assertThat(births.projection()).isGreaterThan(100);
        assertThat(Language.SPANISH.word(why.summary())).startsWith("La versión 2 sitúa la población en 2030 en ");
        assertThat(Language.ENGLISH.word(why.summary()))
                .matches("Version 2 puts the population in 2030 at [\\d,]+, [\\d,]+ more than in version 1\\."
                        + " The update from births \\(births of 2019-03\\) adds [\\d,]+\\.");
    }

    @Test
    void aNewAssumptionActsOnTheFutureAlone() {
        String until = "observed-until: 2013\n";
        LoadedStudy before = Studies.load(directory, STUDY + until);
        LoadedStudy after = Studies.load(directory, STUDY + until + "mortality: {method: given, file: given.csv}\n");

        Cause cause = explain(version(1, before, before.snapshot(), ALL), version(2, after, after.snapshot(), ALL), ALL)
                .causes()
                .get(0);

        assertThat(cause.estimates()).isCloseTo(0, within(0.01 * Math.abs(cause.projection())));
        assertThat(Math.abs(cause.projection())).isGreaterThan(10);
    }

    @Test
    void aSourceThatReplacesAnotherIsSwappedInBeforeTheStudyNeedsIt() throws IOException {
        Studies.write(
                directory, "other.csv", Files.readString(directory.resolve("births.csv")) + "2020,North,25,900\n");
        LoadedStudy second = Studies.load(
                directory, STUDY.replace("source: births", "source: civil").replace("births.csv", "other.csv"));

        Explanation why =
                explain(version(1, first, first.snapshot(), ALL), version(2, second, second.snapshot(), ALL), ALL);

        assertThat(why.causes()).extracting(Cause::cause).containsExactly("civil", "observations");
        assertThat(why.causes().get(1).persons())
                .isCloseTo(why.change(), within(1e-6))
                .isNotZero();
    }

    @Test
    void whatAnotherEngineComputedDifferentlyIsACauseOfItsOwnInEitherDirection() {
        ExplainedVersion later = version(2, first, lateBirths(first, 2019), ALL);
        double recomputed = version(1, first, first.snapshot(), ALL).published();
        var older = new ExplainedVersion(1, "1", first.definition(), first.snapshot(), recomputed - 7, false);

        List<Cause> causes = explain(older, later, ALL).causes();

        assertThat(causes).extracting(Cause::cause).containsExactly("methods", "births");
        assertThat(causes.get(0).persons()).isCloseTo(7, within(1e-6));
        assertThat(causes.get(1).persons()).isCloseTo(later.published() - recomputed, within(1e-6));
        assertThat(explain(later, older, ALL).causes()).last().satisfies(cause -> {
            assertThat(cause.cause()).isEqualTo("methods");
            assertThat(cause.persons()).isCloseTo(-7, within(1e-6));
        });
    }

    @Test
    void aFigureThatItsOwnEngineDoesNotGiveIsNotPutDownToMethods() {
        ExplainedVersion sound = version(2, first, first.snapshot(), ALL);
        var altered = new ExplainedVersion(
                1, Engine.VERSION, first.definition(), first.snapshot(), sound.published() - 7, false);

        assertThatThrownBy(() -> explain(altered, sound, ALL)).hasMessageContaining("cannot recompute");
    }

    @ParameterizedTest
    @CsvSource({
        "births,the number of births",
        "deaths,the number of deaths",
        "population_6_11,the population aged 6-11",
        "pupils,the series pupils"
    })
    void anyCountIsExplainedAsThePopulationIs(String indicator, String named) {
        Studies.write(directory, "school.csv", "age,rate\n0-4,0\n5-14,0.9\n15+,0\n");
        LoadedStudy study =
                Studies.load(directory, STUDY + "tables: {age-bands: [6-11]}\nderived: {pupils: {file: school.csv}}\n");
        var figure = new ExplainedFigure("main", "total", 2028, null, null, indicator);

        Explanation why = explain(
                version(1, study, study.snapshot(), figure),
                version(2, study, lateBirths(study, 2019), figure),
                figure);

        assertThat(why.before())
                .isEqualTo(Studies.indicator(
                        Studies.revise(new Engine(), study, study.snapshot()).result(), indicator, 2028));
        assertThat(why.causes())
                .singleElement()
                .satisfies(cause ->
                        assertThat(cause.persons()).isEqualTo(why.change()).isNotZero());
        assertThat(Language.ENGLISH.word(why.summary())).startsWith("Version 2 puts " + named + " in 2028 at ");
    }

    @Test
    void aChangedSettingIsGivenWithItsOldAndNewValues() {
        Studies.write(directory, "low.csv", "age,rate\n0-4,0\n5-14,0.5\n15+,0\n");
        Studies.write(directory, "high.csv", "age,rate\n0-4,0\n5-14,0.9\n15+,0\n");
        LoadedStudy before = Studies.load(directory, STUDY + "derived: {pupils: {file: low.csv}}\n");
        LoadedStudy after = Studies.load(directory, STUDY + "derived: {pupils: {file: high.csv}}\n");
        var figure = new ExplainedFigure("main", "total", 2028, null, null, "pupils");

        Explanation why = explain(
                version(1, before, before.snapshot(), figure), version(2, after, after.snapshot(), figure), figure);

        assertThat(why.causes().get(0).settings())
                .containsExactly(new SettingChange("derived.pupils.file", "low.csv", "high.csv"));
        assertThat(why.causes().get(0).projection()).isCloseTo(0.8 * why.before(), within(1e-6));
        assertThat(Language.ENGLISH.word(why.summary()))
                .contains("derived (derived.pupils.file from low.csv to high.csv) adds");
    }

    @Test
    void theRoundedCausesOfASummaryAddUpToItsChange() {
        var random = new Random(7);
        for (int trial = 0; trial < 300; trial++) {
            double scale = trial % 2 == 0 ? 400 : 4;
            List<Cause> causes = random.doubles(1 + random.nextInt(6), -scale, scale)
                    .mapToObj(persons -> new Cause("s", "source", persons, persons, 0, List.of()))
                    .toList();
            double change = causes.stream().mapToDouble(Cause::persons).sum();
            String summary = Language.ENGLISH.word(
                    Explanation.of(1, 2, ALL, 9000, 9000 + change, causes).summary());

            assertThat(signedSum(summary, "(adds|takes away) (?<n>[\\d,]+(\\.\\d+)?)"))
                    .as(summary)
                    .isEqualByComparingTo(signedSum(summary, "(?<n>[\\d,]+(\\.\\d+)?) (more|fewer)"));
        }
    }

    @ParameterizedTest
    @CsvSource({"5,0-12=10-14 3-9=0-4 30=30-34 62+=60-64 0-14= 65+=", "1,90-100=100+ 105+=100+ 0-12= 0-120="})
    void agesThatSplitAGroupGiveNoFigure(int step, String splits) {
        LoadedStudy study = Studies.load(directory, STUDY + "step: " + step + "\n");
        List<ResultBlock> blocks =
                Studies.revise(new Engine(), study, study.snapshot()).result().blocks();
        for (String split : splits.split(" ")) {
            String age = split.substring(0, split.indexOf('='));
            var figure = new ExplainedFigure("main", "total", 2030, null, age, ExplainedFigure.POPULATION);

            assertThat(age + "="
                            + figure.groupSplitIn(blocks)
                                    .map(AgeRange::toString)
                                    .orElse(""))
                    .isEqualTo(split);
            assertThat(figure.in(blocks).isPresent()).isEqualTo(split.endsWith("="));
        }
    }

    private static BigDecimal signedSum(String summary, String clause) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Matcher found = Pattern.compile(clause).matcher(summary); found.find(); ) {
            var amount = new BigDecimal(found.group("n").replace(",", ""));
            sum = found.group().matches("takes.*|.*fewer") ? sum.subtract(amount) : sum.add(amount);
        }
        return sum;
    }

    private static Explanation explain(ExplainedVersion before, ExplainedVersion after, ExplainedFigure figure) {
        return Explainer.explain(before, after, figure, new Engines()::open);
    }

    private static Snapshot lateBirths(LoadedStudy study, int year) {
        Cell cell = Cell.in(Period.ofMonth(year, 3)).region("South").age(27, 1).build();
        return Studies.withEvents(study, "births", Kind.BIRTHS, new Tally().add(cell, 100 * Kind.BIRTHS.unit()));
    }

    private static ExplainedVersion version(int number, LoadedStudy study, Snapshot snapshot, ExplainedFigure figure) {
        double published = figure.in(
                        Studies.revise(new Engine(), study, snapshot).result().blocks())
                .orElseThrow();
        return new ExplainedVersion(number, Engine.VERSION, study.definition(), snapshot, published, false);
    }
}
