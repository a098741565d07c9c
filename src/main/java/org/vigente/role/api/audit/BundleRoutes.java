package org.vigente.role.api.audit;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.audit.Bundle;
import org.vigente.service.audit.BundleCheck;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.Notary;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.service.workers.Causes;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** Bundles a version for an outsider. */
@Path(Links.API + "/studies/{study}/versions/{version}/bundle")
public class BundleRoutes {
    private final Notary notary;
    private final Runs runs;
    private final SecurityIdentity identity;
    private final VersionLookup versions;

    BundleRoutes(Notary notary, Runs runs, SecurityIdentity identity, VersionLookup versions) {
        this.versions = versions;
        this.identity = identity;
        this.runs = runs;
        this.notary = notary;
    }

    @GET
    @RolesAllowed(Role.AUDITOR)
    @Produces("application/gzip")
    @Operation(summary = "One file with which a version can be verified with no server. It holds confidential counts.")
    public Response bundle(@PathParam("study") String study, @PathParam("version") String version) {
        VersionRow row = Transactions.call(() -> versions.find(study, version));
        try (Runner runner =
                runs.open(study, Requester.named(Caller.of(identity).name()))) {
            // It runs no engine, but holds as much as a run does.
            runner.awaitTurnFor(row.edition);
            Checkpoint checkpoint = LogRoutes.latest(notary);
            return Response.ok(Transactions.read(() -> bytesOf(row, checkpoint)))
                    .header(
                            HttpHeaders.CONTENT_DISPOSITION,
                            "attachment; filename*=UTF-8''" + Links.encode(study) + "-" + row.number + ".bundle")
                    .build();
        }
    }

    private byte[] bytesOf(VersionRow version, Checkpoint checkpoint) {
        List<Message> problems;
        try {
            Bundle bundle = Bundle.of(version, checkpoint, notary.verifier());
            problems = BundleCheck.problems(bundle, notary.verifier());
            if (problems.isEmpty()) {
                return bundle.toBytes();
            }
        } catch (IllegalStateException | IllegalArgumentException damage) {
            problems = List.of(Message.joined("", List.of(Causes.worded(damage), ".")));
        }
        throw Problem.exception(
                409, Message.of("runs.cannot-bundle", version.number, version.study, Message.joined(" ", problems)));
    }
}
