package org.vigente.role.api.releases;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.Policies;
import org.vigente.store.studies.StudyRow;

/** Lists what is released, across studies. */
@Path(Links.API + "/releases")
public class CatalogueRoutes {

    private final SecurityIdentity identity;

    CatalogueRoutes(SecurityIdentity identity) {
        this.identity = identity;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @PermitAll
    @Operation(summary = "The current release of each study that the caller may see.")
    public List<ReleaseView> current() {
        boolean all = Caller.of(identity).seesAll();
        return Transactions.call(() -> StudyRow.names().stream()
                .filter(study -> !StudyRow.isRetired(study) && (all || Policies.isPublic(study)))
                .flatMap(study -> ReleaseView.of(study, Releases.history(study), all).stream())
                .filter(entry -> entry.state().equals("current"))
                .toList());
    }
}
