package org.vigente.role.api.releases;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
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
import java.util.function.BiFunction;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.messaging.Links;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.Times;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** Releases and withdraws versions, and lists what was decided. */
@Path(Links.API + "/studies/{study}/releases")
@Produces(MediaType.APPLICATION_JSON)
public class ReleaseRoutes {
    private static final int LONGEST_REASON = 1000;

    private final Pipeline pipeline;
    private final VersionTables tables;
    private final String url;

    ReleaseRoutes(Pipeline pipeline, VersionTables tables, Config config) {
        this.tables = tables;
        this.pipeline = pipeline;
        this.url =
                config.getOptionalValue("vigente.url", String.class).orElse("").replaceFirst("/+$", "");
    }

    @GET
    @PermitAll
    @Operation(summary = "Lists a study's releases and withdrawals, oldest first.")
    public List<ReleaseView> list(@PathParam("study") String study) {
        return Transactions.call(
                () -> ReleaseView.of(Lookup.study(study).name, Caller.current().seesAll()));
    }

    @GET
    @Path("feed")
    @Produces(Feed.MEDIA_TYPE + ";charset=UTF-8")
    @PermitAll
    @Operation(summary = "The latest entries that have taken effect, as an Atom feed.")
    public String feed(@PathParam("study") String study) {
        return Feed.of(url, study, Transactions.call(() -> ReleaseView.of(Lookup.study(study).name, false)));
    }

    @GET
    @Path("{number}")
    @PermitAll
    @Operation(summary = "One entry, at its lasting address.")
    public ReleaseView one(@PathParam("study") String study, @PathParam("number") @Between(least = 1) int wanted) {
        Caller caller = Caller.current();
        return list(study).stream()
                .filter(entry -> entry.number() == wanted)
                .findFirst()
                .orElseThrow(() -> caller.seesAll()
                        ? Problem.exception(404, "%s has no release %s.".formatted(study, wanted))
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
                reason(reason),
                Caller.current().name(),
                embargo == null ? null : Times.embargo(embargo, Instant.now()));
        return decide(study, version, request::applyTo);
    }

    @POST
    @Path("withdrawals")
    @RolesAllowed(Role.RELEASER)
    @Operation(summary = "Withdraws a released or embargoed version, by a further entry.")
    public ReleaseView withdraw(
            @PathParam("study") String study,
            @QueryParam("version") @DefaultValue("") String version,
            @QueryParam("reason") @DefaultValue("") String reason) {
        String why = reason(reason);
        if (why.isEmpty()) {
            throw new BadInputException("reason: say why the version is withdrawn. Those who used it will read it.");
        }
        String actor = Caller.current().name();
        return decide(study, version, (row, history) -> {
            Release last = history.last(row.number)
                    .orElseThrow(() ->
                            new BadInputException("Version %s of %s was never released.".formatted(row.number, study)));
            var order = new Releases.Order(Release.WITHDRAWAL, last.status(), "unscheduled", why, actor, null);
            return last.withdraws() ? last : Releases.add(row, history, order);
        });
    }

    private ReleaseView decide(String study, String version, BiFunction<VersionRow, ReleaseHistory, Release> decision) {
        // Recomputing dropped tables may take minutes, so it is done between two tries, without the study's lock.
        ReleaseView made = tables.restoring(
                Requester.named(Caller.current().name()),
                () -> Transactions.callBrief(() -> {
                    RestartGuard.requireOpen();
                    StudyRow.lock(Lookup.study(study).name);
                    Release entry = decision.apply(Lookup.version(study, version), Releases.history(study));
                    // What held the latest version may no longer hold it.
                    StudyRow.askForCheck(study);
                    return ReleaseView.of(study, true).stream()
                            .filter(view -> view.number() == entry.number())
                            .findFirst()
                            .orElseThrow();
                }));
        pipeline.announce("releases");
        return made;
    }

    private static String reason(String text) {
        if (text.length() > LONGEST_REASON) {
            throw new BadInputException("reason: write at most " + LONGEST_REASON + " characters.");
        }
        return text.replaceAll("\\p{Cc}+", " ").strip();
    }
}
