package org.vigente.role.api.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.audit.Lineage;
import org.vigente.store.database.Transactions;

/** Leads from a version to what it was made of. */
@Path(Links.API + "/studies/{study}/versions/{version}/lineage")
@Produces(MediaType.APPLICATION_JSON)
public class LineageRoutes {

    private final VersionLookup versions;

    LineageRoutes(VersionLookup versions) {
        this.versions = versions;
    }

    @GET
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "A version's edition, files, snapshot, offsets, engine and steps.")
    public Lineage ofVersion(@PathParam("study") String study, @PathParam("version") String version) {
        return Transactions.read(() -> Lineage.of(versions.find(study, version)));
    }
}
