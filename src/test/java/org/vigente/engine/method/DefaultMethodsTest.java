package org.vigente.engine.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.result.Result;

class DefaultMethodsTest {
    private static final String STUDY = "name: synthetic\nbase: {file: base.csv, date: 2010-01-01}\nhorizon: 2080\n"
            + SyntheticCountry.OBSERVATIONS;

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheCountry() {
        SyntheticCountry.write(directory, 5);
    }

    @Test
    void fertilitySettlesAtItsLongRunAndLifeLengthens() {
        Result result = Studies.project(directory, STUDY + "fertility: {long-run: 2.4}");

        assertThat(Studies.indicator(result, "tfr", 2020))
                .isCloseTo(Studies.indicator(result, "tfr", 2019), within(0.1));
        assertThat(Studies.indicator(result, "tfr", 2080)).isCloseTo(2.4, within(0.02));
        assertThat(Studies.indicator(result, "e0_male", 2080) - Studies.indicator(result, "e0_male", 2020))
                .isBetween(4.0, 12.0);
    }

    @Test
    void migrationFadesFromItsRecentLevelToItsLongRun() {
        Studies.write(directory, "net.csv", "year,net_migrants\n2018,-400\n2019,-400\n");
        String source = "  - {source: border, kind: migrations, file: net.csv}\n";
        String method = "migration: {long-run: 200, persistence: 0.5}";
        Result observed = Studies.project(directory, STUDY + source + method);

        assertThat(Studies.indicator(observed, "net_international", 2020)).isCloseTo(-100, within(1e-6));
        assertThat(Studies.indicator(observed, "net_international", 2022)).isCloseTo(125, within(1e-6));
        assertThat(Studies.indicator(Studies.project(directory, STUDY + method), "net_international", 2022))
                .isCloseTo(200, within(1e-6));
    }

    @Test
    void aBirthAtAnImpossibleAgeDoesNotRaiseFertility() {
        Studies.write(directory, "births.csv", "year,mother_age,age_span,births\n2010,25,5,2000\n");
        double clean = Studies.indicator(Studies.project(directory, STUDY), "tfr", 2010);
        Studies.write(directory, "births.csv", "year,mother_age,age_span,births\n2010,25,5,2000\n2010,99,1,20\n");

        assertThat(Studies.indicator(Studies.project(directory, STUDY), "tfr", 2010))
                .isCloseTo(clean, within(1e-3));
    }
}
