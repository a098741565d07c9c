package org.vigente.role.api.results;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.study.RegionMap;
import org.vigente.messaging.Links;
import org.vigente.publication.VersionContents;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.VersionRow;

/** Says what a version holds, so that a page asks for nothing else. */
@Path(Links.API + "/studies/{study}/versions/{version}")
@Produces(MediaType.APPLICATION_JSON)
public class ContentRoutes {

    private final SecurityIdentity identity;
    private final VersionLookup versions;

    ContentRoutes(SecurityIdentity identity, VersionLookup versions) {
        this.versions = versions;
        this.identity = identity;
    }

    @GET
    @Path("contents")
    @PermitAll
    @Operation(summary = "A version's places with their levels, and the tables that it has.")
    public VersionContents contents(@PathParam("study") String study, @PathParam("version") String version) {
        return Transactions.read(() -> {
            VersionRow row = versions.find(study, version);
            return VersionContents.of(
                    Lookup.frame(row), row.engineVersion, Caller.of(identity).seesAll(), Policies.isPublic(study));
        });
    }

    @GET
    @Path("map")
    @PermitAll
    @Operation(summary = "The outline of each place, as an SVG path. Empty if the study names no map.")
    public List<RegionMap.PlaceOutline> map(@PathParam("study") String study, @PathParam("version") String version) {
        return RegionMap.outlines(Transactions.read(() -> Lookup.frame(versions.find(study, version))));
    }
}
