package org.vigente.engine.stage.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** On a synthetic country whose two regions have 100 and 10 people of each sex at every age to 90 in 2020. */
class DerivedSeriesTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,rate;6,1;7,0.5                                  | 330
            age,rate;5-9,1;10-14,0.5                            | 1650
            sex,age,rate;female,20-24,"0,25";male,20-24,"0,5" | 412.5
            age,rate;5,1;10,0.5                                 | 1650
            age,rate;80,0.5;85,1                                | 1870
            age,rate;80-84,0.5;85+,1                            | 1870
            age,rate;0-64,0;65-69,1                                    | 1100
            sex,age,rate;female,20-24,0.2                       | 110
            sex,age,rate;total,20-24,0.9;female,20-24,0.2;male,20-24,0.4 | 330
            region,age,rate;,20-24,0.1;South,20-24,1            | 200
            year,age,rate;2010,20-24,0.1;2050,20-24,0.5         | 220
            year,age,rate;2030,20-24,0.1;2050,20-24,0.5         | 110
            """)
    void aSeriesIsThePopulationTimesItsRates(String rates, double expected) {
        assertThat(Studies.indicator(project(rates, "pupils", ""), "pupils", 2020))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void fiveYearStepsSpreadPeopleEvenlyWithinAGroup() {
        assertThat(Studies.indicator(project("age,rate;6-11,1", "pupils", "step: 5"), "pupils", 2020))
                .isCloseTo(6 * 220, within(1e-6));
    }

    @Test
    void aSeriesThatCountsAnAgeBandHasThatBandsFiguresAndBounds() {
        LoadedStudy loaded =
                load("age,rate;6-11,1", "pupils", "tables: {age-bands: 6-11}\nuncertainty: {trajectories: 50}");
        Outcome.Computed revision = Studies.revise(new Engine(), loaded, loaded.snapshot());
        Map<String, Double> low = Studies.cells(Engine.intervals(revision), ResultTable.INTERVALS, "low80");

        double central = Studies.indicator(revision.result(), "population_6_11", 2030);
        assertThat(Studies.indicator(revision.result(), "pupils", 2030)).isCloseTo(central, within(1e-6));
        assertThat(low.get("total/2030/pupils")).isLessThan(0.99 * central);
        for (String region : List.of("total", "North", "South")) {
            assertThat(low.get(region + "/2030/pupils"))
                    .isCloseTo(low.get(region + "/2030/population_6_11"), within(1e-3));
        }
    }

    @Test
    void newRatesAreUsedByAnEngineThatRemembersTheOld() {
        var engine = new Engine();
        for (int rate : new int[] {1, 2}) {
            LoadedStudy loaded = load("age,rate;6," + rate, "pupils", "");
            assertThat(Studies.indicator(
                            Studies.revise(engine, loaded, loaded.snapshot()).result(), "pupils", 2020))
                    .isEqualTo(220.0 * rate);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,rate;6,1                     | births | is the name of an indicator
            age,rate;6,1;6,0.5               | pupils | An earlier row has a rate for age 6
            age,rate;6,-1                    | pupils | row 2
            region,age,rate;North,6,1        | pupils | no rates for the region 'South'
            age,rate;90-94,0.3;95+,0.6       | care   | Raise 'open-age'
            """)
    void aMistakeSaysWhatToDo(String rates, String name, String expected) {
        assertThatThrownBy(() -> project(rates, name, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(expected);
    }

    private Result project(String rates, String name, String rest) {
        LoadedStudy loaded = load(rates, name, rest);
        return Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
    }

    private LoadedStudy load(String rates, String name, String rest) {
        var base = new StringBuilder("region,sex,age,population\n");
        for (int age = 0; age <= 90; age++) {
            for (String sex : List.of("female", "male")) {
                base.append("North,%1$s,%2$s,100\nSouth,%1$s,%2$s,10\n".formatted(sex, age));
            }
        }
        Studies.write(folder, "base.csv", base);
        Studies.write(folder, "births.csv", "year,births\n2020,220\n");
        Studies.write(folder, "deaths.csv", "year,deaths\n2020,300\n");
        Studies.write(folder, "rates.csv", rates.replace(';', '\n') + "\n");
        return Studies.load(
                folder,
                "name: s\nbase: {file: base.csv, date: 2020-01-01}\nhorizon: 2030\nopen-age: 90\n"
                        + SyntheticCountry.OBSERVATIONS + "derived: {" + name + ": {file: rates.csv}}\n" + rest);
    }
}
