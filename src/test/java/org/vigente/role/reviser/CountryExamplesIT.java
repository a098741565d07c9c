package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The example studies of Ecuador, Brazil and Chile on a running server. */
class CountryExamplesIT {
    private final RunningServer server = RunningServer.shared();

    @ParameterizedTest
    @CsvSource({"ecuador, 2009, Azuay", "brazil, 2000, Sul", "chile, 1999, 5"})
    void aLateDeathMakesAVersionEqualToARunFromNothing(String country, int year, String region) throws Exception {
        Path yaml = Path.of("docs/examples", country, "study.yaml").toAbsolutePath();
        server.run("study", "add", yaml.toString(), "--wait").ok();
        var study = new ServedStudy(server, country);
        String source = country + "-deaths";

        study.post(ServedStudy.event(
                "death",
                source,
                "late-1",
                "'occurred':'%d-09-14','registered':'2021-03-02','region':'%s','sex':'female','age':47"
                        .formatted(year, region)));

        assertThat(study.await()).isEqualTo(2);
        assertThat(registeredDeaths(study, 2, year)).isCloseTo(registeredDeaths(study, 1, year) + 1, within(1e-6));
        LoadedStudy loaded = Studies.read(yaml);
        Cell.Builder death = Cell.in(Period.ofMonth(year, 9))
                .registered(Period.monthNumber(2021, 3))
                .region(region)
                .sex(Sex.FEMALE.ordinal())
                .age(47, 1);
        Snapshot snapshot = Studies.withEvents(loaded, source, Kind.DEATHS, Studies.one(death));
        assertThat(study.digest(2))
                .isEqualTo(Studies.revise(new Engine(), loaded, snapshot)
                        .result()
                        .digest()
                        .hex())
                .isNotEqualTo(study.digest(1));
    }

    private static double registeredDeaths(ServedStudy study, int version, int year) throws Exception {
        return study.get("/versions/" + version + "/tables/components?region=total&component=deaths&year=" + year)
                .get(0)
                .path("registered")
                .asDouble();
    }
}
