package org.vigente.role.api.inputs;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.WaitLimit;
import org.vigente.role.api.http.Wording;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.releases.ReleaseState;
import org.vigente.role.api.status.StudyView;
import org.vigente.role.api.status.StudyViews;
import org.vigente.service.audit.log.Notary;
import org.vigente.service.studies.EditionHistory;
import org.vigente.service.studies.Editions;
import org.vigente.service.studies.Retirements;
import org.vigente.service.studies.StudyChecks;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.versions.VersionRow;

/** Stores studies, says how they stand, and waits for them. */
@Path(Links.API + "/studies")
@Produces(MediaType.APPLICATION_JSON)
public class StudyRoutes {

    private final Editions editions;
    private final StudyChecks checks;
    private final Retirements retirements;
    private final SecurityIdentity identity;
    private final Notary notary;
    private final StatusRepository statuses;
    private final StudyViews studyViews;

    /**
     * What came of checking a study.
     *
     * @param state {@code current}, {@code waiting} or {@code failed}
     * @param version its latest version's number, new or not
     * @param release how that version stands with its release
     */
    public record CheckedStudy(
            String study,
            String state,
            @Nullable Message cause,
            @Nullable Integer version,
            @Nullable ReleaseState release) {}

    StudyRoutes(
            Editions editions,
            StudyChecks checks,
            SecurityIdentity identity,
            Notary notary,
            Retirements retirements,
            StatusRepository statuses,
            StudyViews studyViews) {
        this.studyViews = studyViews;
        this.statuses = statuses;
        this.retirements = retirements;
        this.editions = editions;
        this.checks = checks;
        this.identity = identity;
        this.notary = notary;
    }

    @GET
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Lists the studies.")
    public List<StudyView> list() {
        return Transactions.read(() -> studyViews.all(true));
    }

    @GET
    @Path("{study}")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Says how a study stands.")
    public StudyView one(@PathParam("study") String study) {
        return Transactions.read(() -> studyViews.of(StudyInputs.of(Lookup.study(study).name), true));
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed(Role.ANALYST)
    @Operation(
            summary =
                    "Stores the study in the part 'study'. Each file that it names is a part, named as written there.")
    public Editions.StudyReceipt store(
            @QueryParam("dry-run") @DefaultValue("false") boolean dryRun,
            @RestForm(FileUpload.ALL) List<FileUpload> files) {
        LoadedStudy loaded = StudyUpload.read(new Uploads(files), null);
        return dryRun ? editions.preview(Caller.of(identity), loaded) : editions.store(Caller.of(identity), loaded);
    }

    @POST
    @Path("{study}/retirement")
    @RolesAllowed(Role.ANALYST)
    @Operation(summary = "Stops revising and listing a study. Its versions stay readable.")
    public Retirements.RetiredStudy retire(
            @PathParam("study") String study, @QueryParam("reason") @DefaultValue("") String reason) {
        return retirements.retire(
                Caller.of(identity), Transactions.call(() -> Lookup.study(study).name), QueryValues.reason(reason));
    }

    @POST
    @Path("{study}/wait")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Waits until all that was sent before is counted, and has the study checked at once.")
    public CheckedStudy await(
            @PathParam("study") String study, @QueryParam("timeout") @DefaultValue(WaitLimit.USUAL) WaitLimit timeout) {
        Caller caller = Caller.of(identity);
        checks.requireRight(caller, study);
        Transactions.run(() -> Lookup.study(study));
        checks.await(study, timeout.length());
        CheckedStudy checked = Transactions.read(() -> {
            StatusRow status = statuses.of(study).orElseThrow();
            Integer version = VersionRow.latest(study).map(row -> row.number).orElse(null);
            if (!caller.seesAll()) {
                Message cause = status.cause == null ? null : Message.of("api.cause-hidden");
                return new CheckedStudy(study, status.state, cause, version, null);
            }
            return new CheckedStudy(
                    study,
                    status.state,
                    status.reason(),
                    version,
                    version == null ? null : ReleaseState.of(study, version, Caller.of(identity)));
        });
        // A version's number is never given out here before a checkpoint covers it.
        notary.sign();
        return checked;
    }

    @GET
    @Path("{study}/source")
    @Produces("text/plain;charset=UTF-8")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Gives an edition of the study as it was written; by default the current one.")
    public String source(
            @PathParam("study") String study,
            @QueryParam("edition") @Between(least = 1, most = Integer.MAX_VALUE) @Nullable Integer edition,
            @Context HttpServerRequest request) {
        return Transactions.read(() -> {
            int current = Lookup.study(study).edition;
            return EditionHistory.of(study, edition == null ? current : edition, Wording.of(request))
                    .text();
        });
    }
}
