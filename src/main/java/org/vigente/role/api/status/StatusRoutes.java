package org.vigente.role.api.status;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.WaitLimit;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.service.workers.Causes;
import org.vigente.service.workers.DiskSpace;
import org.vigente.service.workers.Workers;
import org.vigente.store.counts.Rejections;
import org.vigente.store.counts.SourceTotals;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;

/** Says how the installation stands, and what it refused. */
@Path(Links.API)
@Produces(MediaType.APPLICATION_JSON)
public class StatusRoutes {
    private static final int USUAL_SOURCES = 200;

    private final VigenteConfig config;
    private final Pipeline pipeline;
    private final Workers workers;
    private final SecurityIdentity identity;
    private final Clock clock;
    private final StudyViews studyViews;

    /**
     * The installation at a glance.
     *
     * @param lag null if Kafka did not answer
     * @param unpublished how many messages wait for the output topics
     * @param problems what fails in the process that answered
     * @param sourcesLeftOut how many rows of sources there are beyond the limit
     * @param disk null if it is not known, and for a sender
     */
    public record StatusView(
            List<SourceView> sources,
            Pipeline.@Nullable Lag lag,
            long unpublished,
            List<StudyView> studies,
            List<Message> problems,
            int sourcesLeftOut,
            @Nullable DiskSpace disk) {}

    StatusRoutes(
            Pipeline pipeline,
            Workers workers,
            SecurityIdentity identity,
            Clock clock,
            VigenteConfig config,
            StudyViews studyViews) {
        this.studyViews = studyViews;
        this.config = config;
        this.identity = identity;
        this.clock = clock;
        this.pipeline = pipeline;
        this.workers = workers;
    }

    @GET
    @Path("status")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The sources, the lag of each stage, and the studies.")
    public StatusView status(
            @QueryParam("source") @Nullable String source,
            @QueryParam("limit") @DefaultValue("" + USUAL_SOURCES) @Between(least = 1, most = 100_000) int limit) {
        return view(true, source, limit);
    }

    private StatusView view(boolean monitored, @Nullable String source, int limit) {
        List<Message> problems = new ArrayList<>();
        workers.failures().forEach((name, cause) -> problems.add(Message.of("api.problem-loop", name, cause)));
        Optional<Pipeline.Lag> lag = lag(problems);
        Caller caller = Caller.of(identity);
        boolean all = caller.seesAll();
        return Transactions.read(() -> {
            List<StudyView> studies = studyViews.all(monitored && all).stream()
                    .map(study -> all ? study : study.forSender(caller::sends))
                    .filter(study -> all || !study.sources().isEmpty())
                    .toList();
            Set<String> read = studies.stream()
                    .flatMap(study -> study.sources().stream())
                    .map(StudyView.ListedSource::source)
                    .collect(Collectors.toSet());
            List<SourceTotals> known = SourceView.known().stream()
                    .filter(row -> (all || caller.sends(row.source()))
                            && (source == null || row.source().equals(source)))
                    .toList();
            return new StatusView(
                    SourceView.foremost(known, read, limit),
                    lag.orElse(null),
                    Outbox.size(),
                    studies,
                    all ? problems : List.of(),
                    Math.max(0, known.size() - limit),
                    all ? DiskSpace.of(config).orElse(null) : null);
        });
    }

    @GET
    @Path("rejections")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The latest messages that were refused, oldest first. 'before' takes an id, to page back.")
    public List<Rejections.RejectedEvent> rejections(
            @QueryParam("source") @Nullable String source,
            @QueryParam("before") @Between(least = 1) @Nullable Long before,
            @QueryParam("limit") @DefaultValue("1000") @Between(least = 1, most = 100_000) int limit) {
        long end = before == null ? Long.MAX_VALUE : before;
        String name = source == null ? null : QueryValues.source(source);
        Caller caller = Caller.of(identity);
        if (!caller.seesAll() && !caller.sends(name == null ? "" : name)) {
            throw caller.refusal(Message.of("api.sees-its-own-rejections"));
        }
        return Transactions.call(() -> Rejections.before(end, limit, name));
    }

    @POST
    @Path("wait")
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Waits until all that was sent before is counted.")
    public StatusView await(@QueryParam("timeout") @DefaultValue(WaitLimit.USUAL) WaitLimit timeout) {
        pipeline.drain(clock.instant().plus(timeout.length()));
        return view(false, null, USUAL_SOURCES);
    }

    private Optional<Pipeline.Lag> lag(List<Message> problems) {
        try {
            return Optional.of(pipeline.lag());
        } catch (KafkaException e) {
            problems.add(Message.of("api.problem-kafka", Causes.root(e)));
            return Optional.empty();
        }
    }
}
