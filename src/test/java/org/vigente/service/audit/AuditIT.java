package org.vigente.service.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vigente.testing.ServedStudy.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Digest;
import org.vigente.host.embedded.EmbeddedPostgres;
import org.vigente.messaging.Topics;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.Schemas;
import org.vigente.testing.ServedStudy;

/** One run of versions on a server of its own, whose database is then altered in every way an auditor fears. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AuditIT {
    private static final int VERSIONS = 12;
    private static final int AFTER_THE_OTHERS = Integer.MAX_VALUE - 10;
    private static final String BIRTHS = "audited-births";

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static ServedStudy study;

    /** Version 1 is of files; 2 to 8 add events; then come an import, a retraction, an edition and a declaration. */
    @BeforeAll
    static void makeARun() throws Exception {
        server = RunningServer.start(Map.of());
        Path file = ServedStudy.writeSynthetic(folder, "audited", "1h");
        server.run("study", "add", file.toString(), "--wait").ok();
        study = new ServedStudy(server, "audited");
        for (int month = 1; month <= 7; month++) {
            revise(birth("record-" + month, "2021-0" + month));
        }
        server.run("release", "audited", "5", "--reason", "To be audited").ok();
        Files.writeString(folder.resolve("checkpoint"), server.run("checkpoint").ok());
        Path table = Files.writeString(folder.resolve("2020.csv"), "year,region,births\n2020,Norte,640\n");
        server.run("import", table.toString(), "--source", BIRTHS, "--wait").ok();
        revise(event("birth", BIRTHS, "x", "'record':'record-3','revision':2,'retracted':true"));
        Files.writeString(file, Files.readString(file).replace("2025", "2027"));
        server.run("study", "add", file.toString(), "--wait").ok();
        assertThat(revise(event("reported-through", BIRTHS, "all", "'from':'2021-01-01','date':'2021-08-31'")))
                .isEqualTo(VERSIONS);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void everyVersionIsRecomputedAndRecounted() throws IOException {
        JsonNode report =
                server.run("verify", "audited", "--recount", "--format", "json").json();
        assertThat(report.path("versions")).hasSize(VERSIONS).allSatisfy(version -> {
            assertThat(version.path("recomputed").asBoolean()).isTrue();
            assertThat(version.path("recounted").asBoolean()).isTrue();
        });
        assertThat(server.run("verify", "audited", "4", "--recount").ok())
                .contains("version 4: ok, recomputed, recounted");
        assertThat(server.run("verify", "audited", "--after", "11").ok()).containsOnlyOnce(": ok");
        assertThat(server.run("verify", "audited", "13").exit()).isEqualTo(2);
        assertThat(server.run("verify", "audits").exit()).isEqualTo(2);
    }

    @ParameterizedTest(name = "{0} = {1}")
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            result_block.figures;  (figures[1] + 0.000001) || figures[2:]
            result_block.figures;  ('[0:' || cardinality(figures) - 1 || ']=' || figures::text)::float8[]
            result_block.labels;   'other'::text || labels[2:]
            result_block.table_name; 'other'
            result.blocks;         blocks[2:]
            count_block.content;   set_byte(content, length(content) - 1, 9)
            snapshot.content;      substring(content from 2)
            import.file;           'other.csv'
            import.blocks;         blocks[2:]
            import.append;         true
            edition.definition;    set_byte(definition, 17, 88)
            edition.definition;    set_byte(definition, length(definition) / 2, 88)
            edition.digest;        repeat('0', 64)
            log_entry.entry;       set_byte(entry, length(entry) - 1, get_byte(entry, length(entry) - 1) # 1)
            log_entry.entry;       'nothing'
            log_entry.kind;        'other'
            log_entry.subtrees;    sha256(subtrees)
            release.status;        'final'
            release.effective;     effective + interval '1 day'
            version.warnings;      '[{"code": "other", "message": "other"}]'
            version.headline;      '[]'
            version.created;       created - interval '1 microsecond'
            version.parent;        1
            version.engine_version; '0'
            version.offsets;       '{}'
            version.result_digest; (select result_digest from archive.version where number = 1)
            version_steps.reused;  '{}'
            """)
    void anAlteredColumnIsFound(String column, String value) throws SQLException {
        String[] names = column.split("\\.", 2);
        String version = "(select %s from archive.version where number = 5)";
        List<String> row = switch (names[0]) {
            case "result_block" ->
                List.of("digest", "(select blocks[1] from archive.result where " + resultOf(5) + ")");
            case "result", "snapshot" -> List.of("digest", version.formatted(names[0] + "_digest"));
            case "count_block" -> List.of("digest", "(select blocks[1] from archive.import where id = 1)");
            case "import", "edition" -> List.of("id", "1");
            case "version_steps" -> List.of("version_id", version.formatted("id"));
            case "release" -> List.of("version", "5");
            case "log_entry" -> List.of("position", "(select min(position) from archive.log_entry where number = 5)");
            default -> List.of("number", "5");
        };
        try (var change = new Tampering(server)) {
            change.set(names[0], row.get(0), names[1], value, row.get(0) + " = " + row.get(1));
            assertNames(5, server.run("verify", "audited", "5"));
        }
        server.run("verify", "audited", "5").ok();
    }

    @Test
    void aFailureNamesOnlyTheVersionsThatItTouches() throws SQLException {
        try (var change = new Tampering(server)) {
            change.set("import", "id", "last_registered", "7", "file = '2020.csv'");
            Run run = server.run("verify", "audited");
            assertThat(run.err()).contains("verification: version 9, version 10, version 11, version 12.");
            assertThat(run.out()).contains("version 8: ok");
        }
        try (var change = new Tampering(server)) {
            change.set("event_count", "first_month", "content", "content || '0'::bytea", "true");
            assertNames(VERSIONS, server.run("verify", "audited", "--after", "11"));
        }
    }

    @Test
    void aDeletedRowIsFound() throws SQLException {
        for (List<String> row : List.of(
                List.of("result_block", "digest = (select blocks[1] from archive.result where " + resultOf(12) + ")"),
                List.of("count_block", "digest = (select blocks[1] from archive.import where id = 1)"),
                List.of("import", "file = '2020.csv'"),
                List.of("event_count", "first_month = (select min(first_month) from archive.event_count)"),
                List.of("log_entry", "number = 12"))) {
            try (var change = new Tampering(server)) {
                change.delete(row.get(0), row.get(1));
                assertNames(12, server.run("verify", "audited", "12"));
            }
        }
        try (var change = new Tampering(server)) {
            change.delete("log_entry", "number = 4");
            assertNames(4, server.run("verify", "audited", "1"));
        }
    }

    @Test
    void countsForgedWithTheirDigestAreFoundAndRebuilt() throws Exception {
        JsonNode totals = study.source(BIRTHS, "births");
        assertThat(server.run("rebuild-counts").ok()).contains("The counts were right");
        try (Connection database = server.database()) {
            database.createStatement().execute("""
                    update archive.event_count set content = set_byte(content, length(content) - 1, 9);
                    update archive.event_count set digest = encode(sha256(content), 'hex');
                    update archive.source_total set received = received + 5, counted = counted + 5;
                    delete from archive.declaration""");
        }
        Run found = server.run("verify", "audited", "latest", "--recount");
        assertNames(VERSIONS, found);
        assertThat(found.out()).contains("differ from the ledger", "2021-07");
        assertThat(server.run("rebuild-counts").ok()).contains(BIRTHS, "2021-07");
        assertThat(study.await()).isEqualTo(VERSIONS);
        assertThat(study.source(BIRTHS, "births")).isEqualTo(totals);
        server.run("verify", "audited", "latest", "--recount").ok();
    }

    @Test
    void theApplicationCannotChangeWhatIsOnRecord() throws Exception {
        String password = Files.readString(server.data().resolve("secrets/application-password"));
        try (Connection application = DriverManager.getConnection(
                        server.address().jdbc().split("\\?", 2)[0], EmbeddedPostgres.APPLICATION, password.strip());
                Connection owner = server.database()) {
            Map.of(
                            "version",
                            "number",
                            "version_steps",
                            "names",
                            "edition",
                            "number",
                            "import",
                            "file",
                            "count_block",
                            "content",
                            "snapshot",
                            "content",
                            "result",
                            "blocks",
                            "result_block",
                            "figures",
                            "log_entry",
                            "entry")
                    .forEach((table, column) -> {
                        for (String sql : List.of(
                                "update archive.%1$s set %2$s = %2$s",
                                "delete from archive.%s",
                                "truncate archive.%s cascade",
                                "drop table archive.%s cascade")) {
                            assertThatThrownBy(
                                            () -> application.createStatement().execute(sql.formatted(table, column)))
                                    .isInstanceOfSatisfying(
                                            SQLException.class,
                                            refusal -> assertThat(refusal.getSQLState())
                                                    .isEqualTo("42501"));
                        }
                    });
            var sessions = owner.createStatement()
                    .executeQuery("select count(*) from pg_stat_activity where usename = 'vigente_app'");
            sessions.next();
            assertThat(sessions.getInt(1))
                    .as("the server's sessions and this one")
                    .isGreaterThan(1);
        }
    }

    @Test
    void theRoutesProveEachEntryToAnyoneWithTheKey() throws Exception {
        String key = server.run("checkpoint", "--key").ok();
        Checkpoint signed = Checkpoint.open(server.run("checkpoint").ok(), VerifierKey.parse(key))
                .orElseThrow();
        JsonNode entries = get("/api/v1/log/entries");
        assertThat(entries).hasSize((int) signed.size());
        for (JsonNode entry : entries) {
            long position = entry.path("position").asLong();
            List<Digest> path = new ArrayList<>();
            get("/api/v1/log/inclusion?position=" + position)
                    .path("hashes")
                    .forEach(hash -> path.add(new Digest(hash.asText())));
            Digest leaf = MerkleTree.leaf(entry.path("entry").binaryValue());
            assertThat(MerkleTree.includes(signed.root(), signed.size(), position, leaf, path))
                    .isTrue();
        }
        assertThat(server.send(server.request("/api/v1/log/inclusion?position=999"))
                        .statusCode())
                .isEqualTo(400);
        assertThat(server.messages(Topics.CHECKPOINTS))
                .isNotEmpty()
                .allSatisfy(sent -> Schemas.conforming(sent.value()));
    }

    @Test
    void aKeptCheckpointMustBeContinued() throws IOException {
        String kept = folder.resolve("checkpoint").toString();
        assertThat(server.run("verify", "audited", "1", "--checkpoint", kept).ok())
                .contains("continues the");
        var key = new SigningKey(
                Files.readString(server.data().resolve("secrets/signing-key")).strip());
        for (int size : new int[] {5, 500}) {
            Path other = Files.writeString(
                    folder.resolve("other"),
                    key.sign(size, Digest.of(new byte[1])).note());
            Run run = server.run("verify", "audited", "1", "--checkpoint", other.toString());
            assertThat(run.exit()).isEqualTo(1);
            assertThat(run.out()).contains("its history was changed");
        }
        String stranger =
                new SigningKey("the secret of someone else").verifier().toString();
        assertThat(server.run("verify", "audited", "1", "--key", stranger).exit())
                .isEqualTo(1);
    }

    @Test
    void lineageLeadsToFilesAndFromRecords() throws IOException {
        String file = Digest.of(Files.readAllBytes(folder.resolve("2020.csv"))).hex();
        assertThat(server.run("lineage", "audited", "9").ok()).contains(file, "population.csv", "Steps reused");
        assertThat(server.run("lineage", "audited", "8").ok()).doesNotContain(file);
        JsonNode trace = server.run("lineage", "audited", "--record", "record-3", "--format", "json")
                .json()
                .get(0);
        assertThat(trace.path("firstVersion").asInt()).isEqualTo(4);
        assertThat(trace.findValuesAsText("effect")).containsExactly("added", "retracted");
        assertThat(trace.findValuesAsText("version")).containsExactly("4", "10");
        assertThat(server.run("lineage", "audited", "--record", "record-9").exit())
                .isEqualTo(1);
    }

    @Test
    @Order(AFTER_THE_OTHERS - 1)
    void intervalsAreLoggedAndDrawnAgain(@TempDir Path other) throws Exception {
        Path file = ServedStudy.writeSynthetic(other, "drawn", "1h");
        Files.writeString(file, Files.readString(file) + "uncertainty: {trajectories: 20}\n");
        server.run("study", "add", file.toString(), "--wait").ok();
        server.run("export", "drawn", "1", "intervals").ok();
        assertThat(server.run("verify", "drawn").ok()).contains("intervals were recomputed");
        try (var change = new Tampering(server)) {
            change.set("result_block", "digest", "figures", "figures[2:] || figures[1]", "table_name = 'intervals'");
            assertThat(server.run("verify", "drawn").out()).contains("version 1: FAILED", "intervals was altered");
            change.set("annex", "version_id", "digest", "(select min(result_digest) from archive.version)", "true");
            assertThat(server.run("verify", "drawn").out())
                    .contains("version 1: FAILED", "not the one that was logged");
        }
    }

    @Test
    @Order(AFTER_THE_OTHERS)
    void theLastVersionCannotBeCutOffEvenAtOnceOrOverARestart() throws Exception {
        int last = revise(birth("record-last", "2021-08"));
        try (var change = new Tampering(server)) {
            change.delete("version_steps", "version_id = (select max(id) from archive.version)");
            change.delete("version", "number = " + last);
            assertNames(last, server.run("verify", "audited", "latest"));
            change.delete("log_entry", "number = " + last);
            assertNames(last, server.run("verify", "audited"));
            String checkpoint = server.run("checkpoint").ok();
            server.kill();
            server.restart();
            assertNames(last, server.run("verify", "audited", "1"));
            assertThat(server.run("checkpoint").ok()).isEqualTo(checkpoint);
        }
        server.run("verify", "audited", "latest").ok();
    }

    /** The restarted server also has only Kafka to tell it what it signed. */
    @Test
    @Order(AFTER_THE_OTHERS + 1)
    void anotherJavaInSpanishVerifiesTheWholeRun() throws Exception {
        Optional<Path> java = OtherJava.find();
        assumeTrue(java.isPresent(), "No other release of Java was found beside this one, or in JAVA_HOME_*.");
        Path bundle = folder.resolve("version 7.bundle");
        server.run("bundle", "audited", "7", "--out", bundle.toString()).ok();
        String checkpoint = server.run("checkpoint").ok();
        int last = study.await();
        try (var change = new Tampering(server)) {
            change.delete("log_entry", "number = " + last);
            server.stop();
            assertThat(Run.of("verify", "--bundle", bundle.toString()).ok()).contains("version 7: ok, recomputed");
            Files.delete(server.data().resolve("log/checkpoint.json"));
            server.restart(Map.of(
                    "JAVA_HOME",
                    java.get().toString(),
                    "JAVA_TOOL_OPTIONS",
                    "-Duser.language=es -Duser.country=UY -Duser.timezone=America/Montevideo"));
            assertThat(server.run("checkpoint").ok()).isEqualTo(checkpoint);
            assertNames(last, server.run("verify", "audited", "1"));
        }
        assertThat(ProcessHandle.of(server.address().pid())
                        .flatMap(process -> process.info().command()))
                .contains(java.get().resolve("bin/java").toRealPath().toString());
        assertThat(server.run("verify", "audited", "--recount").ok().lines())
                .filteredOn(line -> line.contains(": ok, recomputed, recounted"))
                .hasSize(last);
    }

    private static String resultOf(int version) {
        return "digest = (select result_digest from archive.version where number = " + version + ")";
    }

    private static void assertNames(int version, Run run) {
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(1);
        assertThat(run.out()).contains("audited version " + version + ": FAILED");
    }

    private static String birth(String record, String month) {
        return event("birth", BIRTHS, record, "'occurred':'" + month + "','region':'Norte','count':95");
    }

    private static int revise(String event) throws Exception {
        study.post(event);
        return study.await();
    }

    private static JsonNode get(String path) throws Exception {
        return new ObjectMapper().readTree(server.send(server.request(path)).body());
    }
}
