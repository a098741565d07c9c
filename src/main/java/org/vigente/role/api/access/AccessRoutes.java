package org.vigente.role.api.access;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.QueryValues;
import org.vigente.service.access.NamedTokens;
import org.vigente.store.access.Actions;
import org.vigente.store.database.Transactions;

/** Keeps the named tokens, and says who did what. */
@Path(Links.API)
@Produces(MediaType.APPLICATION_JSON)
public class AccessRoutes {
    private static final Message ROLES = Message.of("api.the-roles");

    private final NamedTokens tokens;
    private final SecurityIdentity identity;

    AccessRoutes(NamedTokens tokens, SecurityIdentity identity) {
        this.tokens = tokens;
        this.identity = identity;
    }

    @GET
    @Path("me")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The caller's name and roles.")
    public Caller me() {
        return Caller.of(identity);
    }

    @GET
    @Path("tokens")
    @RolesAllowed(Role.AUDITOR)
    @Operation(summary = "Lists the named tokens, without their secrets.")
    public List<NamedTokens.Token> tokens() {
        return tokens.all();
    }

    @POST
    @Path("tokens")
    @RolesAllowed(Role.ADMIN)
    @Operation(summary = "Makes a named token with one or more roles. Its secret is in this answer alone.")
    public NamedTokens.NewToken add(
            @QueryParam("name") @DefaultValue("") String name, @QueryParam("role") List<String> roles) {
        if (!Names.isIdentifier(name)) {
            throw BadInputException.of("api.token-name");
        }
        if (roles.isEmpty()) {
            throw BadInputException.of("api.role-missing", ROLES);
        }
        return tokens.add(
                Caller.of(identity),
                name,
                roles.stream().map(AccessRoutes::grant).distinct().toList());
    }

    @DELETE
    @Path("tokens/{name}")
    @RolesAllowed(Role.ADMIN)
    @Operation(summary = "Removes a named token, which stops working at once.")
    public void remove(@PathParam("name") String name) {
        tokens.remove(Caller.of(identity), name);
    }

    @GET
    @Path("actions")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Who changed a study, imported, released or made a token: the latest, oldest first.")
    public List<Actions.Action> actions(
            @QueryParam("subject") @Nullable String subject,
            @QueryParam("before") @Between(least = 1) @Nullable Long before,
            @QueryParam("limit") @DefaultValue("1000") @Between(least = 1, most = 100_000) int limit) {
        long end = before == null ? Long.MAX_VALUE : before;
        String name = subject == null ? "" : QueryValues.name("subject", subject, QueryValues.LONGEST_NAME);
        return Transactions.call(() -> Actions.before(end, limit, name));
    }

    /** A role as it is stored. The verb will do for the noun. */
    private static String grant(String written) {
        String[] parts = written.split(":", 2);
        String role = switch (parts[0].strip().toLowerCase(Locale.ROOT)) {
            case "sender", "send" -> Role.SENDER;
            case "analyst", "analyse", "analyze" -> Role.ANALYST;
            case "releaser", "release" -> Role.RELEASER;
            case "auditor", "audit" -> Role.AUDITOR;
            case "admin" -> Role.ADMIN;
            default -> throw BadInputException.of("api.role-unknown", written, ROLES);
        };
        if (parts.length == 1) {
            return role;
        }
        if (!role.equals(Role.SENDER)) {
            throw BadInputException.of("api.role-with-source", ROLES);
        }
        return Caller.SENDER_OF + QueryValues.source(parts[1]);
    }
}
