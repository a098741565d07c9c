package org.vigente.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VigenteConfigTest {
    @Test
    void readsTheReleasedVariablesBesideThoseOfClients() {
        VigenteConfig config = of(Map.of(
                "VIGENTE_URL", "http://localhost:8080/",
                "VIGENTE_LANG", "es",
                "VIGENTE_JAVA_OPTS", "-Xmx1g",
                "VIGENTE_RECORD_KEY", "a record key",
                "VIGENTE_DATABASE_PATIENCE", "5",
                "VIGENTE_EMBEDDED_KAFKA_PORT", "9000",
                "VIGENTE_LIMITS_ANONYMOUS_REQUESTS_PER_SECOND", "7",
                "VIGENTE_INTAKE_SKIP_EXPIRED", "true",
                "VIGENTE_INTAKE_STREAMS_NUM_STANDBY_REPLICAS", "1"));

        assertThat(config.linkBase()).isEqualTo("http://localhost:8080");
        assertThat(config.recordKey()).contains("a record key");
        assertThat(config.silenceAllowed()).hasSeconds(5);

        assertThat(config.limits().ofAddress()).isEqualTo(7);
        assertThat(config.oidcRolePrefix()).contains("vigente-");
        assertThat(config.intake().skipsExpired()).isTrue();
        assertThat(config.intake().streams()).isEqualTo(Map.of("num.standby.replicas", "1"));
    }

    @Test
    void anEmptyVariableIsNotSetButAnEmptyPrefixIsNoPrefix() {
        VigenteConfig config = of(Map.of(
                "VIGENTE_MIGRATE",
                "",
                "VIGENTE_TOKEN",
                "",
                "VIGENTE_REVISER_THREADS",
                "",
                "VIGENTE_OIDC_ROLE_PREFIX",
                ""));

        assertThat(config.migrates()).isTrue();
        assertThat(config.token()).isEmpty();
        assertThat(config.studiesAtOnce()).isEqualTo(2);
        assertThat(config.oidcRolePrefix()).isEmpty();
    }

    @Test
    void aValueOfTheWrongTypeIsNamed() {
        assertThatThrownBy(() -> of(Map.of("VIGENTE_REVISER_THREADS", "many")))
                .isInstanceOf(ConfigValidationException.class)
                .hasMessageContainingAll("vigente.reviser.threads", "many");
    }

    private static VigenteConfig of(Map<String, String> environment) {
        return new SmallRyeConfigBuilder()
                .withSources(new EnvConfigSource(environment, 300))
                .withConverter(Duration.class, 200, new DurationConverter())
                .withValidateUnknown(false)
                .withMapping(VigenteConfig.class)
                .build()
                .getConfigMapping(VigenteConfig.class);
    }
}
