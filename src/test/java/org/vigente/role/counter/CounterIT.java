package org.vigente.role.counter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The counter's books, alone and beside a second counter and reviser. */
class CounterIT {
    private final RunningServer server = RunningServer.shared();

    @TempDir
    Path folder;

    @Test
    void aConflictShowsUntilAHigherRevisionSettlesIt() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "disputed");
        study.post(
                event("birth", "disputed-births", "1", "'record':'r','occurred':'2019'"),
                event("birth", "disputed-births", "2", "'record':'r','occurred':'2018'"));
        study.await();
        assertThat(study.source("disputed-births", "births").path("conflicts").asInt())
                .isEqualTo(1);

        study.post(event("birth", "disputed-births", "3", "'record':'r','revision':2,'occurred':'2019'"));
        study.await();
        assertThat(study.source("disputed-births", "births").path("conflicts").asInt())
                .isZero();
    }

    @Test
    void aDeclarationTakesEffectWithTheEventsBeforeItAndCanBeWithdrawn() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "declared");
        study.post(births("declared-births", 2021, 0, 1200));
        study.post(event("reported-through", "declared-births", "d", "'from':'2021-01-01','date':'2021-12-31'"));
        int version = study.await();

        assertThat(study.source("declared-births", "births").path("declared").toString())
                .isEqualTo("[\"2021\"]");
        assertThat(study.registeredBirths(version, 2021)).isEqualTo(1200);

        study.post(event("reported-through", "declared-births", "w", "'record':'d','revision':2,'retracted':true"));
        assertThat(study.await()).isEqualTo(version + 1);
        assertThat(study.source("declared-births", "births").path("declared")).isEmpty();
    }

    @Test
    void aSecondCounterAndReviserThatDieCountNothingTwiceAndForkNothing() throws Exception {
        ServedStudy study = ServedStudy.synthetic(server, folder, "doubled");
        int rounds = 12;
        try (RunningServer second = RunningServer.start(beside(), "--roles", "counter,reviser")) {
            assertThat(second.send(second.request("/api/v1/status")).statusCode())
                    .isEqualTo(404);
            assertThat(second.send(second.request("/q/health")).statusCode()).isEqualTo(200);
            for (int round = 0; round < rounds; round++) {
                study.post(births("doubled-births", 2019, 50 * round, 50));
                if (round < rounds - 2) {
                    assertThat(study.registeredBirths(study.await(), 2019)).isEqualTo(1200 + 50 * (round + 1));
                }
            }
            second.kill();
        }
        int last = study.await();

        assertThat(study.registeredBirths(last, 2019)).isEqualTo(1200 + 50 * rounds);
        assertThat(study.source("doubled-births", "births").path("received").asInt())
                .isEqualTo(50 * rounds);
        JsonNode versions = study.get("/versions");
        assertThat(versions).hasSize(last);
        assertThat(versions.findValuesAsText("snapshotDigest")).doesNotHaveDuplicates();
    }

    @Test
    void anotherRecordKeyIsRefusedAtStartUp() throws Exception {
        ProcessBuilder command = RunningServer.launcher(
                List.of("serve", "--data", folder.resolve("data").toString(), "--port", "0", "--roles", "intake"));
        command.environment().putAll(beside());
        command.environment().put("VIGENTE_RECORD_KEY", "not-the-key-of-this-installation");
        Run refused = Run.of(command);
        assertThat(refused.exit()).isEqualTo(1);
        assertThat(refused.out()).contains("is not the one that this database was used with");
    }

    /** The settings of another process of the shared installation. */
    private Map<String, String> beside() {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", server.address().kafka(),
                "QUARKUS_DATASOURCE_JDBC_URL", server.address().jdbc());
    }

    private static String[] births(String source, int year, int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(i -> event(
                        "birth",
                        source,
                        "b" + i,
                        "'occurred':'%s-%02d','region':'%s'"
                                .formatted(year, i % 12 + 1, i / 12 % 2 == 0 ? "Norte" : "Río Sur")))
                .toArray(String[]::new);
    }
}
