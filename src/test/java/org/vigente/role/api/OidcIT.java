package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.oidc.server.OidcWiremockTestResource;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vigente.testing.RunningServer;

/** The packaged product, with OIDC switched on at run time, against Quarkus's OIDC test server. */
class OidcIT {
    private static final String ISSUER = "https://server.example.com";

    @Test
    void theProvidersRolesCountAndNothingElseDoes() throws Exception {
        var provider = new OidcWiremockTestResource();
        String address = provider.start().get("keycloak.url") + "/realms/quarkus";
        Map<String, String> settings = Map.of(
                "QUARKUS_OIDC_TENANT_ENABLED", "true",
                "QUARKUS_OIDC_AUTH_SERVER_URL", address,
                "QUARKUS_OIDC_CLIENT_ID", "vigente",
                "QUARKUS_OIDC_TOKEN_AUDIENCE", "vigente");
        try (RunningServer server = RunningServer.start(settings, "--roles", "api")) {
            var analyst = new Client(server, signed(claims("vigente-analyst", "vigente-sender:msp", "payroll")));
            assertThat(analyst.get("/api/v1/me").body())
                    .isEqualTo("{\"name\":\"oidc:ana\",\"roles\":[\"analyst\",\"sender:msp\"]}");
            assertThat(analyst.status("GET", "/api/v1/studies")).isEqualTo(200);
            assertThat(analyst.status("POST", "/api/v1/studies/any/releases?version=1"))
                    .isEqualTo(403);
            assertThat(new Client(server, signed(claims("admin"))).status("GET", "/api/v1/studies"))
                    .isEqualTo(403);

            var admin = new Client(server, signed(claims("vigente-admin")));
            assertThat(admin.status("POST", "/api/v1/tokens?name=made&role=auditor"))
                    .isEqualTo(200);
            assertThat(server.run("actions", "made").ok()).contains("oidc:ana");
            assertThat(Client.named(server, "beside", "auditor").status("GET", "/api/v1/studies"))
                    .isEqualTo(200);

            var realm = claims("/staff")
                    .claim("realm_access", Map.of("roles", List.of("vigente-auditor")))
                    .claim(
                            "resource_access",
                            Map.of(
                                    "vigente",
                                    Map.of("roles", List.of("vigente-releaser")),
                                    "payroll",
                                    Map.of("roles", List.of("vigente-admin"))));
            assertThat(new Client(server, signed(realm)).get("/api/v1/me").body())
                    .isEqualTo("{\"name\":\"oidc:ana\",\"roles\":[\"auditor\",\"releaser\"]}");
            assertThat(new Client(server, signed(claims("vigente-admin").audience("payroll")))
                            .get("/api/v1/me")
                            .body())
                    .contains("QUARKUS_OIDC_TOKEN_AUDIENCE");

            Instant past = Instant.now().minusSeconds(3600);
            var foreignKey =
                    KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate();
            for (String refused : Set.of(
                    signed(claims("vigente-admin")
                            .issuedAt(past.minusSeconds(60))
                            .expiresAt(past)),
                    signed(claims("vigente-admin").audience("payroll")),
                    claims("vigente-admin").jws().keyId("1").sign(foreignKey),
                    "not-a-token")) {
                assertThat(new Client(server, refused).status("GET", "/api/v1/studies"))
                        .isEqualTo(401);
            }

            // A token whose key is unknown, or that is opaque, can be checked only by asking.
            provider.stop();
            assertThat(new Client(server, "opaque").status("GET", "/api/v1/studies"))
                    .isEqualTo(503);
            assertThat(analyst.status("GET", "/api/v1/studies")).isEqualTo(200);
        } finally {
            provider.stop();
        }
    }

    private static JwtClaimsBuilder claims(String... groups) {
        return Jwt.preferredUserName("ana")
                .subject("1")
                .groups(Set.of(groups))
                .issuer(ISSUER)
                .audience("vigente");
    }

    /** With the test server's own key. */
    private static String signed(JwtClaimsBuilder claims) {
        return claims.jws().keyId("1").sign("privateKey.jwk");
    }
}
