package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.Tally;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.service.runs.Engines;

class ExplainerTest {
    private static final String STUDY =
            "name: s\nhorizon: 2030\nbase: {file: base.csv, date: 2010-06-30}\n" + SyntheticCountry.OBSERVATIONS;
    private static final ExplainedFigure ALL = new ExplainedFigure("main", "total", 2030, null, null);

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
        var figure = new ExplainedFigure("main", region, year, sex, age);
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
