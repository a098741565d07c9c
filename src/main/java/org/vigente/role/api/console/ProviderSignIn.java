package org.vigente.role.api.console;

import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.as.AuthorizationServerEndpointMetadata;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.Tokens;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.service.RefusalReason;

/**
 * Gets a browser its access token from the identity provider, by authorisation code with PKCE (RFC 7636). It keeps
 * nothing: the browser holds the state and the verifier, so any api of an installation can finish a sign-in.
 */
@Singleton
final class ProviderSignIn {
    private static final int PATIENCE_MILLIS = 10_000;
    private static final Logger LOG = Logger.getLogger(ProviderSignIn.class);

    private final Config config;
    private volatile @Nullable AuthorizationServerEndpointMetadata endpoints;

    ProviderSignIn(Config config) {
        this.config = config;
    }

    /** Where to send the browser, and what it must keep until it is back. */
    public record SignInStart(String address, String state, String verifier) {}

    /** An access token, with the token that renews it if the provider gave one. */
    public record SignInTokens(String access, @Nullable String refresh) {}

    boolean isOffered() {
        return config.getValue("quarkus.oidc.tenant-enabled", Boolean.class)
                && setting("auth-server-url").isPresent()
                && setting("client-id").isPresent();
    }

    SignInStart start(URI redirect) {
        URI endpoint = endpoints().getAuthorizationEndpointURI();
        var state = new State();
        var verifier = new CodeVerifier();
        AuthorizationRequest request = new AuthorizationRequest.Builder(ResponseType.CODE, client())
                .endpointURI(endpoint)
                .redirectionURI(redirect)
                .scope(Scope.parse("openid " + setting("authentication.scopes").orElse("profile")))
                .state(state)
                .codeChallenge(verifier, CodeChallengeMethod.S256)
                .build();
        return new SignInStart(request.toURI().toString(), state.getValue(), verifier.getValue());
    }

    SignInTokens exchange(AuthorizationGrant grant) {
        URI endpoint = endpoints().getTokenEndpointURI();
        TokenRequest request = setting("credentials.secret")
                .map(secret ->
                        new TokenRequest.Builder(endpoint, new ClientSecretBasic(client(), new Secret(secret)), grant))
                .orElseGet(() -> new TokenRequest.Builder(endpoint, client(), grant))
                .build();
        try {
            TokenResponse response = TokenResponse.parse(send(request.toHTTPRequest()));
            if (!response.indicatesSuccess()) {
                ErrorObject error = response.toErrorResponse().getErrorObject();
                throw BadInputException.of(
                        "console.sign-in-refused",
                        Objects.requireNonNullElse(error.getCode(), "HTTP " + error.getHTTPStatusCode()));
            }
            Tokens tokens = response.toSuccessResponse().getTokens();
            return new SignInTokens(
                    tokens.getAccessToken().getValue(),
                    tokens.getRefreshToken() == null
                            ? null
                            : tokens.getRefreshToken().getValue());
        } catch (IOException | ParseException e) {
            throw silent(e);
        }
    }

    private AuthorizationServerEndpointMetadata endpoints() {
        if (!isOffered()) {
            throw RefusalReason.NOT_FOUND.because(Message.of("console.no-provider"));
        }
        AuthorizationServerEndpointMetadata known = endpoints;
        if (known == null) {
            URI discovery = URI.create(setting("auth-server-url").orElseThrow().replaceFirst("/$", "")
                    + "/.well-known/openid-configuration");
            try {
                known = AuthorizationServerEndpointMetadata.parse(
                        send(new HTTPRequest(HTTPRequest.Method.GET, discovery)).getBodyAsJSONObject());
            } catch (IOException | ParseException e) {
                throw silent(e);
            }
            if (known.getAuthorizationEndpointURI() == null || known.getTokenEndpointURI() == null) {
                throw RefusalReason.UNAVAILABLE.because(Message.of("console.no-provider"));
            }
            endpoints = known;
        }
        return known;
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        request.setConnectTimeout(PATIENCE_MILLIS);
        request.setReadTimeout(PATIENCE_MILLIS);
        request.setFollowRedirects(false);
        return request.send();
    }

    private static RuntimeException silent(Exception cause) {
        LOG.warnf("The identity provider could not be used for a sign-in: %s", cause.toString());
        return RefusalReason.UNAVAILABLE.because(Message.of("console.provider-silent"));
    }

    private ClientID client() {
        return new ClientID(setting("client-id").orElseThrow());
    }

    private Optional<String> setting(String name) {
        return config.getOptionalValue("quarkus.oidc." + name, String.class);
    }
}
