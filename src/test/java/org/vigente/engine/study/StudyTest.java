package org.vigente.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

class StudyTest {
    private static final String HEAD = "name: s\nbase: {file: base.csv, date: 2010-06-30}\nhorizon: 2030\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeFiles() {
        SyntheticCountry.write(directory, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fertilty: {method: given}                   | line 4, fertilty: unknown key. Did you mean 'fertility'?
            fertility: {method: givn}                   | Did you mean 'given'?
            fertility: {method: given, fil: x}          | fertility.fil: unknown key. Did you mean 'file'?
            mortality: {method: given}                  | mortality.file: this key is required
            step: 2                                     | The choices are: 1, 5
            open-age: many                              | 'many' is not a number
            revise-every: soon                          | Write it as 0s, 30s
            reference-date: 30/06                       | Write 06-30 for 30 June
            observations: [{source: a, kind: birth}]    | Did you mean 'births'?
            scenarios: {main: {migration: none}}        | other than 'main'
            benchmarks: [{file: census.csv, date: 2010-09-01}] | at least a year apart
            """)
    void aMistakeIsNamedWithItsFix(String line, String message) {
        assertThatThrownBy(() -> Studies.load(directory, HEAD + line + "\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("study.yaml", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            female,0,10;female,5,-1 | base.csv, row 3, population
            female,0,10;female,5,10;female,5,12 | same region, sex and age
            female,5,10;female,10,10 | starts at age 5
            """)
    void aBadBaseIsRefusedWithItsRow(String rows, String message) {
        Studies.write(directory, "base.csv", "sex,age,population\n" + rows.replace(';', '\n') + "\n");

        assertThatThrownBy(() -> Studies.load(directory, HEAD)).hasMessageContaining(message);
    }

    @Test
    void peopleOfUnknownAgeOrSexAreSharedOut() {
        Studies.write(directory, "base.csv", """
                sex,age,population
                female,0,30
                female,5,10
                male,0,40
                male,5,20
                female,unknown,8
                unknown,5,3
                """);
        Study study = Study.of(Studies.load(directory, HEAD).definition());

        assertThat(study.base().sum(0, 0)).isCloseTo(49, within(1e-9));
        assertThat(study.base().sum(0, 1)).isCloseTo(62, within(1e-9));
    }

    @Test
    void layoutAndTheOrderOfKeysDoNotChangeTheDigest() {
        String reordered = "# A comment\nhorizon: 2030\nbase:\n  date: 2010-06-30\n  file: base.csv\nname: s\n";
        StudyDefinition definition = Studies.load(directory, HEAD).definition();

        assertThat(Studies.load(directory, reordered).definition().digest()).isEqualTo(definition.digest());
        assertThat(StudyDefinition.decode(definition.encode()).digest()).isEqualTo(definition.digest());
        assertThat(Studies.load(directory, HEAD + "step: 5\n").definition().digest())
                .isNotEqualTo(definition.digest());
    }

    @Test
    void regionsHaveCodesOtherSpellingsAndParentsToAnyDepth() {
        Studies.write(directory, "regions.csv", """
                region,code,alias,parent
                North,01,Norte|N,Mainland
                South,02,,Coast
                Isla,03,,
                Coast,,,Mainland
                """);
        Studies.write(directory, "coded.csv", "year,region,births\n2011,1,1000\n2011,02,500\n2011,Isla,5\n");
        Result result = Studies.project(directory, HEAD + """
                regions: {file: regions.csv}
                observations:
                  - {source: births, kind: births, file: coded.csv}
                  - {source: deaths, kind: deaths, file: deaths.csv}
                """);

        assertThat(Studies.cells(result, ResultTable.COMPONENTS, "registered"))
                .containsEntry("North/2011/births", 1000.0)
                .containsEntry("Coast/2011/births", 500.0)
                .containsEntry("Mainland/2011/births", 1500.0)
                .containsEntry("total/2011/births", 1505.0);
    }
}
