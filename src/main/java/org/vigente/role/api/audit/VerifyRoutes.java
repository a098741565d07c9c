package org.vigente.role.api.audit;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.function.IntPredicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.audit.Verification;
import org.vigente.service.audit.VerificationReport;
import org.vigente.service.audit.log.Notary;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.StatusRepository;

/** Verifies versions. */
@Path(Links.API + "/studies/{study}/verify")
@Produces(MediaType.APPLICATION_JSON)
public class VerifyRoutes {
    private final Notary notary;
    private final KafkaSettings kafka;
    private final Runs runs;
    private final SecurityIdentity identity;
    private final VersionLookup versions;
    private final StatusRepository statuses;

    /** A recount holds the ledger's totals even while it waits for a turn, so there is one at a time. */
    private final Object recounting = new Object();

    VerifyRoutes(
            Notary notary,
            Runs runs,
            KafkaSettings kafka,
            SecurityIdentity identity,
            VersionLookup versions,
            StatusRepository statuses) {
        this.statuses = statuses;
        this.versions = versions;
        this.identity = identity;
        this.runs = runs;
        this.notary = notary;
        this.kafka = kafka;
    }

    @POST
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Checks one version, or all after a number, against the log and by recomputing them.")
    public VerificationReport verify(
            @PathParam("study") String study,
            @QueryParam("version") @Nullable String version,
            @QueryParam("after") @DefaultValue("0") int last,
            @QueryParam("recount") @DefaultValue("false") boolean fromLedger) {

        String name = QueryValues.name("study", study, QueryValues.LONGEST_NAME);
        synchronized (fromLedger ? recounting : new Object()) {
            try (Runner runner =
                    runs.open(name, Requester.named(Caller.of(identity).name()))) {
                return run(new Verification(name, notary, runner, statuses), name, version, last, fromLedger);
            }
        }
    }

    private VerificationReport run(
            Verification verification, String study, @Nullable String version, long last, boolean fromLedger) {
        // What was deleted from the database is still known to the log, and is then a finding rather than a 404.
        if (verification.numbers().isEmpty()) {
            Transactions.call(() -> Lookup.study(study));
        }
        IntPredicate chosen = number -> number > last;
        if (version != null) {
            int only = numberOf(study, version, verification);
            chosen = number -> number == only;
        }
        return verification.run(chosen, fromLedger ? kafka : null);
    }

    private int numberOf(String study, String version, Verification verification) {
        if (version.equals(VersionLookup.LATEST) && !verification.numbers().isEmpty()) {
            return verification.numbers().last();
        }
        if (version.matches("\\d{1,9}") && verification.numbers().contains(Integer.valueOf(version))) {
            return Integer.parseInt(version);
        }
        return Transactions.call(() -> versions.find(study, version).number);
    }
}
