package org.vigente.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Kafka and PostgreSQL in containers, which Testcontainers removes when the tests end. */
final class Containers {
    private Containers() {}

    /** The variables that point a server at them; none without a Docker engine, or with -Dvigente.test.embedded. */
    @SuppressWarnings("resource")
    static Map<String, String> environment() {
        if (Boolean.getBoolean("vigente.test.embedded") || !hasEngine()) {
            return Map.of();
        }
        var kafka = new KafkaContainer("apache/kafka:4.2.2");
        var postgres = new PostgreSQLContainer("postgres:17");
        kafka.start();
        postgres.start();
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", kafka.getBootstrapServers(),
                "QUARKUS_DATASOURCE_JDBC_URL", postgres.getJdbcUrl(),
                "QUARKUS_DATASOURCE_USERNAME", postgres.getUsername(),
                "QUARKUS_DATASOURCE_PASSWORD", postgres.getPassword());
    }

    /** Looks for signs of one first, because Testcontainers' own search is slow and logs errors. */
    private static boolean hasEngine() {
        boolean signs = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
        return signs && DockerClientFactory.instance().isDockerAvailable();
    }
}
