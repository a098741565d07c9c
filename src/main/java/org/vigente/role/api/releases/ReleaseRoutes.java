package org.vigente.role.api.releases;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.messaging.Links;
import org.vigente.publication.Release;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.Times;
import org.vigente.role.api.http.Wording;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.releases.ManualReleases;
import org.vigente.service.releases.ReleaseRequest;
import org.vigente.store.database.Transactions;

/** Releases and withdraws versions, and lists what was decided. */
@Path(Links.API + "/studies/{study}/releases")
@Produces(MediaType.APPLICATION_JSON)
public class ReleaseRoutes {

    private final ManualReleases releases;
    private final SecurityIdentity identity;
    private final Clock clock;
    private final String url;
    private final VersionLookup versions;

    ReleaseRoutes(
            ManualReleases releases,
            SecurityIdentity identity,
            Clock clock,
            VigenteConfig config,
            VersionLookup versions) {
        this.versions = versions;
        this.releases = releases;
        this.identity = identity;
        this.clock = clock;
        this.url = config.linkBase();
    }

    @GET
    @PermitAll
    @Operation(summary = "Lists a study's releases and withdrawals, oldest first.")
    public List<ReleaseView> list(@PathParam("study") String study) {
        return ReleaseView.of(
                study, versions.releases(study), Caller.of(identity).seesAll());
    }

    @GET
    @Path("feed")
    @Produces(Feed.MEDIA_TYPE + ";charset=UTF-8")
    @PermitAll
    @Operation(summary = "The latest entries that have taken effect, as an Atom feed.")
    @APIResponseSchema(String.class)
    public Response feed(@PathParam("study") String study, @Context HttpServerRequest request) {
        Language language = Wording.of(request);
        List<ReleaseView> entries = ReleaseView.of(study, versions.releases(study), false);
        return Response.ok(Feed.of(url, study, entries, language))
                .header(HttpHeaders.CONTENT_LANGUAGE, language.tag())
                .build();
    }

    @GET
    @Path("{number}")
    @PermitAll
    @Operation(summary = "One entry, at its lasting address.")
    public ReleaseView one(@PathParam("study") String study, @PathParam("number") @Between(least = 1) int wanted) {
        Caller caller = Caller.of(identity);
        return list(study).stream()
                .filter(entry -> entry.number() == wanted)
                .findFirst()
                .orElseThrow(() -> caller.seesAll()
                        ? Problem.exception(404, Message.of("api.no-release", study, wanted))
                        : caller.notPublic());
    }

    @POST
    @RolesAllowed(Role.RELEASER)
    @Operation(
            summary = "Releases a version, held or not. Repeating it changes nothing.",
            description =
                    "By default it is provisional and routine. Moving or lifting an embargo keeps what is not given.")
    public ReleaseView release(
            @PathParam("study") String study,
            @QueryParam("version") @DefaultValue("") String version,
            @QueryParam("status") @Nullable String status,
            @QueryParam("revision") @Nullable String revision,
            @QueryParam("reason") @DefaultValue("") String reason,
            @QueryParam("embargo") @Nullable String embargo) {
        var request = new ReleaseRequest(
                status == null ? null : QueryValues.choice("status", status, ReleasePolicy.STATUSES),
                revision == null ? null : QueryValues.choice("revision", revision, Release.REVISIONS),
                QueryValues.reason(reason),
                embargo == null ? null : Times.embargo(embargo, clock.instant()));
        return viewOf(
                releases.release(Caller.of(identity), known(study), () -> versions.find(study, version), request));
    }

    @POST
    @Path("withdrawals")
    @RolesAllowed(Role.RELEASER)
    @Operation(summary = "Withdraws a released or embargoed version, by a further entry.")
    public ReleaseView withdraw(
            @PathParam("study") String study,
            @QueryParam("version") @DefaultValue("") String version,
            @QueryParam("reason") @DefaultValue("") String reason) {
        String why = QueryValues.reason(reason);
        if (why.isEmpty()) {
            throw BadInputException.of("api.reason-missing");
        }
        return viewOf(releases.withdraw(Caller.of(identity), known(study), () -> versions.find(study, version), why));
    }

    private static String known(String study) {
        return Transactions.call(() -> Lookup.study(study).name);
    }

    private ReleaseView viewOf(Release entry) {
        return one(entry.study(), entry.number());
    }
}
