package org.vigente.role.api.results;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Language;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Waits;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionRow;

/** Serves versions and their tables. */
@Path(Links.API + "/studies/{study}/versions")
public class VersionRoutes {
    private final Waits waits;
    private final Answers answers;
    private final VersionTables tables;
    private final SecurityIdentity identity;
    private final VersionLookup versions;
    private final PublicView publicView;

    VersionRoutes(
            Waits waits,
            VersionTables tables,
            Answers answers,
            SecurityIdentity identity,
            VersionLookup versions,
            PublicView publicView) {
        this.publicView = publicView;
        this.versions = versions;
        this.identity = identity;
        this.answers = answers;
        this.tables = tables;
        this.waits = waits;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @PermitAll
    @Operation(summary = "Lists a study's versions in order. A Link header leads to the next page, if there is one.")
    @APIResponseSchema(VersionView[].class)
    public Response list(
            @PathParam("study") String study,
            @QueryParam("after") @DefaultValue("0") int from,
            @QueryParam("limit") @DefaultValue("1000") @Between(least = 1, most = 10_000) int most) {

        List<VersionView> found = Transactions.read(() -> {
            List<VersionRow> rows = Caller.of(identity).seesAll()
                    ? VersionRow.after(Lookup.study(study).name, from, most + 1)
                    : Releases.history(study).released().stream()
                            .filter(number -> number > from)
                            .limit(most + 1L)
                            .flatMap(number -> VersionRow.numbered(study, number).stream())
                            .toList();
            int last = rows.isEmpty() ? from : rows.get(rows.size() - 1).number;
            IntFunction<ReleaseState> states = ReleaseState.between(study, from, last, Caller.of(identity));
            Set<Integer> changes = VersionRow.changesOfMethod(study, from, last);
            List<LostVersion> lost =
                    Caller.of(identity).seesAll() ? LostVersion.after(study, from, most + 1) : List.of();
            return Stream.concat(
                            rows.stream()
                                    .map(row -> VersionView.of(
                                            row, states.apply(row.number), changes.contains(row.number), publicView)),
                            lost.stream().map(VersionView::of))
                    .sorted(Comparator.comparingInt(VersionView::number))
                    .toList();
        });
        if (found.size() <= most) {
            return Response.ok(found).build();
        }
        String next =
                Links.study(study) + "/versions?after=" + found.get(most - 1).number() + "&limit=" + most;
        return Response.ok(found.subList(0, most))
                .header(HttpHeaders.LINK, "<" + next + ">; rel=\"next\"")
                .build();
    }

    @GET
    @Path("{version}")
    @Produces(MediaType.APPLICATION_JSON)
    @PermitAll
    @Operation(summary = "A version, by its number or as 'latest' or 'released'.")
    public VersionView one(
            @PathParam("study") String study,
            @PathParam("version") String version,
            @QueryParam(Export.AS_OF) @Nullable String asOf) {
        // Not cached, even by number: its release state changes.
        return Transactions.call(() -> VersionView.of(versions.find(study, version, asOf), publicView));
    }

    @GET
    @Path("{version}/steps")
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The steps of the run that made a version, and whether each was reused.")
    @APIResponseSchema(Outcome.LineageStep[].class)
    public Response steps(@PathParam("study") String study, @PathParam("version") String version) {
        List<Outcome.LineageStep> steps =
                Transactions.call(() -> versions.find(study, version).loadSteps());
        return Caching.forVersion(Response.ok(steps), version, Caller.of(identity))
                .build();
    }

    @GET
    @Path("{version}/tables/{table}")
    @PermitAll
    @Operation(
            summary = "A table, as JSON or, with 'Accept: text/csv', as CSV.",
            description = "Any dimension is a filter, as in ?region=Salto&year=2030; repeat it for several values."
                    + " 'format' goes before the Accept header, and 'whole-persons=true' rounds counts of people.")
    public Response table(
            @PathParam("study") String study,
            @PathParam("version") String version,
            @PathParam("table") String table,
            @Context UriInfo uri,
            @Context HttpHeaders headers) {
        var export = new Export(
                Lookup.table(table), uri.getQueryParameters(), headers.getAcceptableMediaTypes(), publicView);
        VersionRow row =
                versions.resolve(study, version, uri.getQueryParameters().getFirst(Export.AS_OF));
        Response.ResponseBuilder response = export.of(
                row, waits, tables, answers, Language.accepted(headers.getHeaderString(HttpHeaders.ACCEPT_LANGUAGE)));
        return (export.neverChanges() ? Caching.forVersion(response, version, Caller.of(identity)) : response).build();
    }
}
