package org.vigente.role.api.audit;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Allowed;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.audit.Bundle;
import org.vigente.service.audit.BundleCheck;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.Notary;
import org.vigente.store.database.Transactions;

/** Bundles a version for an outsider. */
@Path(Links.API + "/studies/{study}/versions/{version}/bundle")
public class BundleRoutes {
    private final Notary notary;

    BundleRoutes(Notary notary) {
        this.notary = notary;
    }

    @GET
    @Allowed(Role.AUDITOR)
    @Produces("application/gzip")
    @Operation(summary = "One file with which a version can be verified with no server. It holds confidential counts.")
    public synchronized Response bundle(@PathParam("study") String study, @PathParam("version") String version) {
        int number = Transactions.call(() -> Lookup.version(study, version).number);
        Checkpoint checkpoint = LogRoutes.latest(notary);
        List<String> problems;
        try {
            Bundle bundle = Transactions.read(
                    () -> Bundle.of(Lookup.version(study, Integer.toString(number)), checkpoint, notary.verifier()));
            problems = BundleCheck.problems(bundle, notary.verifier());
            if (problems.isEmpty()) {
                return Response.ok(bundle.toBytes())
                        .header(
                                HttpHeaders.CONTENT_DISPOSITION,
                                "attachment; filename*=UTF-8''" + Links.encode(study) + "-" + number + ".bundle")
                        .build();
            }
        } catch (IllegalStateException | IllegalArgumentException damage) {
            problems = List.of(damage.getMessage() + ".");
        }
        throw Problem.exception(
                409, "Version %s of %s cannot be bundled. %s".formatted(number, study, String.join(" ", problems)));
    }
}
