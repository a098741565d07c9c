package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vigente.testing.ServedStudy.event;
import static org.vigente.testing.Waits.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntryFilter;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePatternFilter;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.host.Deployment.Service;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.Futures;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;
import org.vigente.testing.Shared;

/** The four roles as four processes. The tests are in order because the later ones take the deployment apart. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    static Path folder;

    private static Deployment deployment;
    private static Connection database;
    private static Service intake;
    private static Service counter;
    private static Service reviser;
    private static Service api;

    @BeforeAll
    static void up() throws Exception {
        deployment = new Deployment(folder);
        database = deployment.database();
        assertRefused("counter", Map.of(), "Run 'vigente setup'");
        WatchedAuthorizer.DENIED.clear();
        Service setup = deployment.start("setup", Map.of());
        assertThat(setup.exit()).as(setup.log()).isZero();
        intake = deployment.start("intake", Map.of());
        counter = deployment.start("counter", Map.of());
        reviser = deployment.start("reviser", Map.of());
        api = deployment.start("api", Map.of());
        for (Service service : List.of(intake, counter, reviser, api)) {
            service.ready();
            until(() -> health(service, "ready") == 200);
        }
    }

    @AfterAll
    static void down() throws Exception {
        deployment.close();
    }

    @Test
    @Order(1)
    @Tag("reference")
    void fourProcessesGiveTheDigestOfOneOnUruguay() throws Exception {
        Path study = Files.writeString(folder.resolve("uruguay.yaml"), """
                name: apart
                base: {file: '%1$s/ine_rev2013_population_departments_age5_1996_2025.csv', date: 2011-06-30}
                horizon: 2050
                observations:
                  - {source: apart-births, kind: births, file: '%1$s/births_by_department_1996_2024.csv'}
                  - {source: apart-deaths, kind: deaths, file: '%1$s/deaths_single_age_1997_2020.csv'}
                  - {source: apart-totals, kind: deaths, file: '%1$s/births_deaths_national_1900_2024.csv'}
                """.formatted(
                        Shared.path("data/uruguay").toAbsolutePath()));
        String events = IntStream.range(0, 500)
                .mapToObj(i -> event("birth", "apart-births", "b" + i % 400, "'occurred':'2019','region':'Salto'"))
                .toList()
                .toString();

        List<String> apart = digests(api.ready(), api::run, study, events);
        List<String> together = digests(RunningServer.shared().address(), RunningServer.shared()::run, study, events);

        assertThat(apart).isEqualTo(together).doesNotHaveDuplicates();
        api.run("verify", "apart", "latest", "--recount").ok();
    }

    @Test
    @Order(2)
    void aReviserPausedInMidRevisionIsOvertakenAndAddsNothingWhenItWakes() throws Exception {
        Service second = deployment.start("reviser", Map.of());
        second.ready();
        api.run(
                        "study",
                        "add",
                        ServedStudy.writeSynthetic(folder, "paused", "0s").toString(),
                        "--wait")
                .ok();
        until(() -> number("select count(*) from archive.study_lease") + number("select count(*) from archive.outbox")
                == 0);
        second.signal("STOP");
        // The lock stops the first reviser at the last read of its snapshot, before it locks the study.
        try (Connection gate = deployment.database()) {
            gate.setAutoCommit(false);
            gate.createStatement().execute("lock archive.ledger_offset");
            Path study = folder.resolve("study.yaml");
            Files.writeString(study, Files.readString(study).replace("horizon: 2025", "horizon: 2026"));
            api.run("study", "add", study.toString()).ok();
            until(() -> number("select count(*) from pg_stat_activity where wait_event_type = 'Lock'"
                            + " and query like 'select next_offset%'")
                    == 1);
            reviser.signal("STOP");
            gate.rollback();
        }
        second.signal("CONT");

        assertThat(api.run("wait", "paused").ok().strip()).isEqualTo("2");
        post(api.ready(), event("birth", "paused-births", "1", "'occurred':'2019','region':'Norte'"));
        assertThat(api.run("wait", "paused").ok().strip()).isEqualTo("3");
        second.signal("TERM");
        second.exit();
        reviser.signal("CONT");

        // It answers this only once it has ended the revision that it was paused in.
        assertThat(api.run("wait", "paused").ok().strip()).isEqualTo("3");
        assertThat(number("select count(distinct result_digest) from versions where study = 'paused'"))
                .isEqualTo(3);
        api.run("verify", "paused").ok();
        assertThat(second.log()).doesNotContain("ERROR");
    }

    @Test
    @Order(3)
    void eachRoleDoesAllItsWorkAndIsDeniedNothing() throws Exception {
        abortOnEveryInput();
        post(
                api.ready(),
                List.of(
                                event("death", "paused-deaths", "1", "'occurred':'2019','region':'Norte'"),
                                event("migration", "paused-moves", "1", "'occurred':'2019','direction':'in'"),
                                event("birth", "paused-births", "2", "'occurred':'soon'"),
                                event("reported-through", "paused-births", "3", "'date':'2019-12-31'"))
                        .toString());
        api.run("release", "paused", api.run("wait", "paused").ok().strip()).ok();
        api.run("verify", "paused", "--recount").ok();
        api.run("rebuild-counts").ok();

        try (Admin admin = deployment.admin()) {
            for (String topic : Topics.ALL) {
                until(() -> Topics.ends(admin, List.of(topic)).values().stream().anyMatch(end -> end > 0));
            }
        }
        until(() -> number("select count(*) from archive.outbox") == 0);
        HttpRequest scrape = request(api.ready(), "/q/metrics")
                .header("Accept", "text/plain")
                .build();
        assertThat(HTTP.send(scrape, BodyHandlers.ofString()).body())
                .containsPattern("vigente_store_up.store=.kafka.,?} 1.0");
        assertThat(WatchedAuthorizer.DENIED).isEmpty();
        for (Service service : List.of(intake, counter, reviser, api)) {
            assertThat(service.log()).doesNotContain("ERROR");
        }
    }

    @Test
    @Order(4)
    void aSenderWritesItsOwnTopicAloneAndAWrongPasswordIsNamed() throws Exception {
        assumeTrue(Deployment.SECURED, "The broker has no users");
        Service allowed = deployment.send(event("birth", "paused-births", "4", "'occurred':'2019','region':'Norte'"));
        Service denied = deployment.send(event("death", "paused-deaths", "4", "'occurred':'2019','region':'Norte'"));

        assertThat(allowed.exit()).as(allowed.log()).isZero();
        assertThat(denied.exit()).isEqualTo(1);
        assertThat(denied.log()).contains("Not authorized", Topics.DEATHS);
        assertThat(WatchedAuthorizer.DENIED).containsExactly("vigente-sender DESCRIBE vigente.deaths");
        assertRefused(
                "counter",
                Map.of("KAFKA_SASL_JAAS_CONFIG", SecuredKafka.login("counter", "mistyped")),
                "invalid credentials");
        api.run("wait", "paused").ok();
    }

    @Test
    @Order(5)
    void aReviserThatMayNotReadWhatItPublishesStartsAndSaysSo() throws Exception {
        assumeTrue(Deployment.SECURED, "The broker has no users");
        try (Admin admin = deployment.admin()) {
            var right = new AclBindingFilter(
                    new ResourcePatternFilter(ResourceType.TOPIC, Topics.COMPONENTS, PatternType.LITERAL),
                    new AccessControlEntryFilter(
                            "User:vigente-reviser", null, AclOperation.READ, AclPermissionType.ALLOW));
            assertThat(Futures.get(admin.deleteAcls(List.of(right)).all())).hasSize(1);
        }
        Service limited = deployment.start("reviser", Map.of());
        until(() -> health(limited, "ready") == 200);
        limited.signal("TERM");
        limited.exit();
        assertThat(limited.log()).contains("may not read [vigente.components]").doesNotContain("ERROR");
    }

    @Test
    @Order(6)
    void stoppingAnswersAWaitAndLogsNothing() throws Exception {
        reviser.signal("TERM");
        reviser.exit();
        int asked = number("select checks_asked from archive.study where name = 'paused'");
        CompletableFuture<Run> waiting = CompletableFuture.supplyAsync(() -> api.run("wait", "paused"));
        until(() -> number("select checks_asked from archive.study where name = 'paused'") > asked);

        int logged = api.log().length();
        api.signal("TERM");
        api.exit();

        assertThat(waiting.get().err()).contains("The server is stopping");
        assertThat(api.log().substring(logged)).doesNotContain("ERROR", "Exception");
    }

    @Test
    @Order(7)
    void intakeWarnsOfAClusterWithTheOlderTransactionProtocol() throws Exception {
        try (Admin admin = deployment.admin()) {
            var older = new FeatureUpdate((short) 1, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE);
            Futures.get(admin.updateFeatures(Map.of("transaction.version", older), new UpdateFeaturesOptions())
                    .all());
        }
        Service warned = deployment.start("intake", Map.of());
        warned.ready();
        warned.signal("TERM");
        warned.exit();

        assertThat(warned.log()).contains("Kafka lacks transaction.version=2");
        assertThat(intake.log()).doesNotContain("Kafka lacks");
    }

    @Test
    @Order(8)
    void aRoleRefusesToStartOnWhatDoesNotBelongTogether() throws Exception {
        counter.signal("TERM");
        counter.exit();
        retainLedger("604800000");
        assertRefused("counter", Map.of(), "vigente.ledger has retention.ms=604800000");
        retainLedger("-1");

        sql("update archive.ledger_offset set next_offset = next_offset + 1000000");
        assertRefused("counter", Map.of(), "The Kafka log is older than the database");

        sql("update archive.installation set value = 'another' where name = 'topic vigente.ledger'");
        assertRefused(
                "intake",
                Map.of("VIGENTE_RECORD_KEY", "not the original record key"),
                "other Kafka topics of the same names: vigente.ledger",
                "Restore the original key");

        sql(
                "insert into flyway_schema_history values (999, '999', 'future', 'SQL', 'V999.sql', 1, 'x', now(), 1, true)");
        assertRefused("setup", Map.of(), "newer release");
    }

    @Test
    @Order(9)
    void withoutKafkaARoleIsAliveButNotReady() throws Exception {
        deployment.stopBroker();

        until(() -> health(intake, "ready") == 503);
        assertThat(health(intake, "live")).isEqualTo(200);
    }

    /** The result's digest from the files, and then with the events. */
    private static List<String> digests(ServerFile server, Function<String[], Run> client, Path study, String events)
            throws Exception {
        client.apply(new String[] {"study", "add", study.toString(), "--wait"}).ok();
        post(server, events);
        client.apply(new String[] {"wait", "apart"}).ok();
        JsonNode versions = client.apply(new String[] {"versions", "apart", "--format", "json"})
                .json();
        return List.of(
                versions.get(0).required("resultDigest").asText(),
                versions.get(versions.size() - 1).required("resultDigest").asText());
    }

    private static void post(ServerFile server, String events) throws Exception {
        HttpResponse<String> answer = HTTP.send(
                request(server, "/api/v1/events")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(events))
                        .build(),
                BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    }

    private static HttpRequest.Builder request(ServerFile server, String path) {
        return HttpRequest.newBuilder(URI.create(server.url() + path))
                .header("Authorization", "Bearer " + server.token());
    }

    /** Leaves a gap after intake's offsets, which the counter and the api must read to see that it holds no event. */
    private static void abortOnEveryInput() {
        try (Admin admin = deployment.admin();
                var sender =
                        deployment.kafka().with("transactional.id", "abandoned").producer()) {
            sender.initTransactions();
            sender.beginTransaction();
            Topics.partitions(admin, Topics.INPUTS)
                    .forEach(part ->
                            sender.send(new ProducerRecord<>(part.topic(), part.partition(), null, new byte[1])));
            sender.flush();
            sender.abortTransaction();
        }
    }

    private static void assertRefused(String name, Map<String, String> variables, String... causes) throws Exception {
        Service service = deployment.start(name, variables);
        assertThat(service.exit()).as(service.log()).isEqualTo(1);
        assertThat(service.log()).contains(causes).doesNotContain("\tat ");
    }

    private static void retainLedger(String millis) {
        try (Admin admin = deployment.admin()) {
            Futures.get(admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, Topics.LEDGER),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", millis), AlterConfigOp.OpType.SET))))
                    .all());
        }
    }

    private static int health(Service service, String kind) throws Exception {
        URI uri = URI.create(service.ready().url() + "/q/health/" + kind);
        return HTTP.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.discarding())
                .statusCode();
    }

    private static void sql(String statement) throws Exception {
        database.createStatement().execute(statement);
    }

    private static int number(String query) throws Exception {
        try (ResultSet row = database.createStatement().executeQuery(query)) {
            row.next();
            return row.getInt(1);
        }
    }
}
