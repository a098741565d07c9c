package org.vigente.role.api.access;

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
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Names;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.store.access.Actions;
import org.vigente.store.access.Tokens;
import org.vigente.store.database.Transactions;

/** Keeps the named tokens, and says who did what. */
@Path(Links.API)
@Produces(MediaType.APPLICATION_JSON)
public class AccessRoutes {
    private static final String ROLES = "The roles are sender, sender:SOURCE, analyst, releaser, auditor and admin.";

    /** A token with its secret, which is never shown again. */
    public record NewToken(String name, List<String> roles, String token) {}

    @GET
    @Path("me")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The caller's name and roles.")
    public Caller me() {
        return Caller.current();
    }

    @GET
    @Path("tokens")
    @RolesAllowed(Role.AUDITOR)
    @Operation(summary = "Lists the named tokens, without their secrets.")
    public List<Tokens.Token> tokens() {
        return Transactions.call(Tokens::all);
    }

    @POST
    @Path("tokens")
    @RolesAllowed(Role.ADMIN)
    @Operation(summary = "Makes a named token with one or more roles. Its secret is in this answer alone.")
    public NewToken add(@QueryParam("name") @DefaultValue("") String name, @QueryParam("role") List<String> roles) {
        if (!Names.isIdentifier(name)) {
            throw new BadInputException("name: use up to 100 letters, digits, dots, dashes and underscores.");
        }
        if (roles.isEmpty()) {
            throw new BadInputException("role: give at least one. " + ROLES);
        }
        var token = new Tokens.Token(
                name, roles.stream().map(AccessRoutes::grant).distinct().toList(), Instant.now());
        String secret = Identities.newSecret();
        Transactions.run(() -> {
            if (!Tokens.add(token, Identities.hash(secret))) {
                throw new BadInputException("There is already a token '%s'. Remove it first.".formatted(name));
            }
            Actions.record(Caller.current().name(), "token-add", name, String.join(", ", token.roles()));
        });
        return new NewToken(name, token.roles(), secret);
    }

    @DELETE
    @Path("tokens/{name}")
    @RolesAllowed(Role.ADMIN)
    @Operation(summary = "Removes a named token, which stops working at once.")
    public void remove(@PathParam("name") String name) {
        Transactions.run(() -> {
            if (!Names.isIdentifier(name) || !Tokens.remove(name)) {
                throw Problem.exception(404, "There is no token '%s'.".formatted(name));
            }
            Actions.record(Caller.current().name(), "token-remove", name, "");
        });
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
            default -> throw new BadInputException("role: '%s' is not known. %s".formatted(written, ROLES));
        };
        if (parts.length == 1) {
            return role;
        }
        if (!role.equals(Role.SENDER)) {
            throw new BadInputException("role: only a sender is limited to a source. " + ROLES);
        }
        return Caller.SENDER_OF + QueryValues.source(parts[1]);
    }
}
