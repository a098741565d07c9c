package org.vigente.role.api.console;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.messaging.Links;

/** The console's sign-in through the identity provider. The provider decides which redirect addresses will do. */
@Path(Links.API + "/sign-in")
@Produces(MediaType.APPLICATION_JSON)
public class SignInRoutes {
    private final ProviderSignIn provider;

    SignInRoutes(ProviderSignIn provider) {
        this.provider = provider;
    }

    /** The ways of signing in, besides a token. */
    public record SignInOffer(boolean provider) {}

    /** A code with its verifier and redirect address, or else a refresh token. */
    public record SignInGrant(
            @Nullable String code,
            @Nullable String verifier,
            @Nullable String redirect,
            @Nullable String refresh) {}

    @GET
    @PermitAll
    @Operation(summary = "Says whether there is an identity provider to sign in with.")
    public SignInOffer offer() {
        return new SignInOffer(provider.isOffered());
    }

    @POST
    @Path("requests")
    @PermitAll
    @Operation(summary = "Makes the address of an authorisation request, with its state and PKCE verifier.")
    public ProviderSignIn.SignInStart start(@QueryParam("redirect") @Nullable String redirect) {
        return provider.start(address(redirect));
    }

    @POST
    @Path("tokens")
    @Consumes(MediaType.APPLICATION_JSON)
    @PermitAll
    @Operation(summary = "Exchanges a code and its verifier, or a refresh token, for the provider's tokens.")
    public ProviderSignIn.SignInTokens tokens(@Nullable SignInGrant given) {
        return provider.exchange(grantOf(Objects.requireNonNullElse(given, new SignInGrant(null, null, null, null))));
    }

    private static AuthorizationGrant grantOf(SignInGrant given) {
        try {
            return given.refresh() != null
                    ? new RefreshTokenGrant(new RefreshToken(given.refresh()))
                    : new AuthorizationCodeGrant(
                            new AuthorizationCode(Objects.toString(given.code(), "")),
                            address(given.redirect()),
                            new CodeVerifier(Objects.toString(given.verifier(), "")));
        } catch (IllegalArgumentException malformed) {
            throw BadInputException.of("console.not-a-grant");
        }
    }

    private static URI address(@Nullable String redirect) {
        if (redirect == null || !redirect.matches("https?://[^?#]+")) {
            throw BadInputException.of("console.not-a-redirect");
        }
        try {
            return new URI(redirect);
        } catch (URISyntaxException malformed) {
            throw BadInputException.of("console.not-a-redirect");
        }
    }
}
