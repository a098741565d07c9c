package org.vigente.role.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.MappingBuilder;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import io.quarkus.test.oidc.server.OidcWiremockTestResource;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Digest;
import org.vigente.testing.Browser;
import org.vigente.testing.RunningServer;

/** The packaged product, with OIDC switched on at run time, against Quarkus's OIDC test server. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OidcIT {
    private static final String ISSUER = "https://server.example.com";

    private static OidcWiremockTestResource provider;
    private static String address;
    private static RunningServer server;

    @BeforeAll
    static void start() {
        provider = new OidcWiremockTestResource();
        address = provider.start().get("keycloak.url") + "/realms/quarkus";
        Map<String, String> settings = Map.of(
                "QUARKUS_OIDC_TENANT_ENABLED", "true",
                "QUARKUS_OIDC_AUTH_SERVER_URL", address,
                "QUARKUS_OIDC_CLIENT_ID", "vigente",
                "QUARKUS_OIDC_TOKEN_AUDIENCE", "vigente");
        server = RunningServer.start(settings, "--roles", "api");
    }

    @AfterAll
    static void stop() {
        provider.stop();
        server.close();
    }

    @Test
    @Order(1)
    void aButtonSignsInByCodeAndVerifierUntilTheProviderEndsTheSession(@TempDir Path downloads) throws Exception {
        var mock = new WireMock(URI.create(address).getPort());
        MappingBuilder authorise = WireMock.get(WireMock.urlPathMatching("/auth/realms/quarkus/?"))
                .withQueryParam("code_challenge_method", WireMock.equalTo("S256"));
        mock.register(authorise
                .atPriority(1)
                .willReturn(WireMock.temporaryRedirect(
                                "{{{request.query.redirect_uri}}}?code=one&state={{{request.query.state}}}")
                        .withTransformers("response-template")));
        String tokens = "{\"token_type\": \"Bearer\", \"access_token\": \"%s\", \"refresh_token\": \"%s\"}";
        answer(mock, "code=one", WireMock.okJson(tokens.formatted(signed(claims("vigente-analyst")), "first")));
        answer(
                mock,
                "refresh_token=first",
                WireMock.okJson(tokens.formatted(signed(claims("vigente-auditor")), "last")));
        answer(mock, "refresh_token=last", WireMock.jsonResponse("{\"error\": \"invalid_grant\"}", 400));
        Instant past = Instant.now().minusSeconds(3600);
        String expired =
                signed(claims("vigente-analyst").issuedAt(past.minusSeconds(60)).expiresAt(past));

        try (var browser = new Browser(downloads)) {
            browser.open(server.address().url() + "/console/?code=one&state=not-ours");
            browser.awaitText("main", "was not completed");
            browser.await("the button", () -> browser.count("#provider") == 1);
            browser.assertUsable("sign-in");
            browser.press("#provider");
            browser.awaitText("#who", "ana · analyst");
            assertThat(browser.driver().getCurrentUrl()).doesNotContain("code=");
            String challenge = mock.find(WireMock.getRequestedFor(WireMock.urlMatching(".*code_challenge=.*")))
                    .get(0)
                    .queryParameter("code_challenge")
                    .firstValue();
            List<LoggedRequest> exchanges = mock.find(
                    WireMock.postRequestedFor(WireMock.anyUrl()).withRequestBody(WireMock.containing("code=one")));
            assertThat(exchanges).hasSize(1);
            String verifier = exchanges.get(0).getBodyAsString().replaceFirst(".*code_verifier=([^&]+).*", "$1");
            assertThat(Base64.getUrlDecoder().decode(challenge))
                    .isEqualTo(Digest.sha256().digest(verifier.getBytes(StandardCharsets.US_ASCII)));

            String expire = "sessionStorage.setItem('vigente.token', arguments[0]); location.reload()";
            browser.driver().executeScript(expire, expired);
            browser.awaitText("#who", "ana · auditor");
            browser.driver().executeScript(expire, expired);
            browser.awaitText("main", "Your session has ended");
        }
    }

    private static void answer(WireMock mock, String grant, ResponseDefinitionBuilder response) {
        mock.register(WireMock.post(WireMock.urlPathMatching(".*/token"))
                .withRequestBody(WireMock.containing(grant))
                .atPriority(1)
                .willReturn(response));
    }

    /** Last, since it stops the provider. */
    @Test
    @Order(2)
    void theProvidersRolesCountAndNothingElseDoes() throws Exception {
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
        var foreignKey = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate();
        for (String refused : Set.of(
                signed(claims("vigente-admin").issuedAt(past.minusSeconds(60)).expiresAt(past)),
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
