package org.vigente.host.health;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.messaging.Futures;
import org.vigente.messaging.IntakeProgress;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.service.releases.ReleaseDelay;
import org.vigente.service.workers.DiskSpace;
import org.vigente.service.workers.Roles;
import org.vigente.store.counts.LedgerOffsets;
import org.vigente.store.counts.SourceTotals;
import org.vigente.store.database.Transactions;
import org.vigente.store.jobs.Outbox;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StatusRow;
import org.vigente.store.studies.StudyInputs;
import org.vigente.store.versions.VersionRow;

/**
 * The whole installation's metrics, read from Kafka and the database at each scrape. The api reports them, since a
 * role that is down cannot report its own lag.
 */
@Singleton
final class Metrics {

    private static final int AFTER_ACCESS = 200;
    /** Senders choose the names of sources, and each name is a time series. */
    private static final int MOST_SOURCES = 200;

    private final KafkaSettings kafka;
    private final Clock clock;
    private final VigenteConfig config;
    private final Meters meters;
    private final StatusRepository statuses;
    private final OpenTransactions open = new OpenTransactions();
    private @Nullable IntakeProgress intake;
    private @Nullable Admin admin;

    Metrics(KafkaSettings kafka, Clock clock, MeterRegistry registry, VigenteConfig config, StatusRepository statuses) {
        this.statuses = statuses;
        this.config = config;
        this.kafka = KafkaHealth.impatient(kafka);
        this.clock = clock;
        this.meters = new Meters(registry);
    }

    void register(@Observes Filters filters, Roles roles) {
        if (roles.has(Roles.ProcessRole.API)) {
            filters.register(this::beforeScrape, AFTER_ACCESS);
        }
    }

    @PreDestroy
    synchronized void close() {
        if (intake != null && admin != null) {
            intake.close();
            admin.close(Duration.ZERO);
        }
    }

    private void beforeScrape(RoutingContext call) {
        if (call.normalizedPath().startsWith("/q/metrics")) {
            call.vertx().executeBlocking(this::sample, false).onComplete(done -> call.next());
        } else {
            call.next();
        }
    }

    private synchronized boolean sample() {
        DiskSpace.of(config).ifPresent(disk -> {
            meters.set("disk.free.bytes", disk.freeBytes());
            meters.set("disk.size.bytes", disk.totalBytes());
            meters.set("disk.low", disk.low() ? 1 : 0);
        });
        Scrape.run(meters, () -> Transactions.call(this::readDatabase), this::readKafka);
        return true;
    }

    private Map<Integer, Long> readDatabase() {
        Map<Integer, Long> counted = LedgerOffsets.byPartition();
        meters.set("unpublished.messages", Outbox.size());
        // A retired study must lose its series, or its alerts would fire for ever.
        meters.replace(
                List.of("study.", "version.", "revision.", "release."),
                () -> StudyInputs.all().forEach(this::readStudy));
        List<SourceTotals> sources = SourceTotals.all();
        meters.set(
                "rejections.total",
                sources.stream().mapToLong(SourceTotals::rejected).sum());
        meters.replace(List.of("messages.total"), () -> readLargest(sources));
        return counted;
    }

    private void readLargest(List<SourceTotals> sources) {
        sources.stream()
                .sorted(Comparator.comparingLong(SourceTotals::received).reversed())
                .limit(MOST_SOURCES)
                .forEach(source -> Map.of(
                                "counted", source.counted(),
                                "repeated", source.repeated(),
                                "superseded", source.superseded(),
                                "rejected", source.rejected())
                        .forEach((outcome, count) -> meters.set(
                                "messages.total",
                                count,
                                "source",
                                source.source(),
                                "kind",
                                source.kind(),
                                "outcome",
                                outcome)));
    }

    private void readStudy(StudyInputs inputs) {
        String study = inputs.study();
        StatusRow status = statuses.of(study).orElse(null);
        boolean behind = status == null || !status.sawFiles(inputs) || !status.sawEvents(inputs);
        VersionRow latest = VersionRow.latest(study).orElse(null);
        Instant now = clock.instant();
        boolean overdue = behind
                && (latest == null || latest.created.plus(inputs.reviseEvery()).isBefore(now));
        meters.set("study.due", overdue ? 1 : 0, "study", study);
        meters.set("study.failed", status != null && status.state.equals(StatusRow.FAILED) ? 1 : 0, "study", study);
        meters.set("study.checks.total", status == null ? 0 : status.checks, "study", study);
        ReleaseDelay delay = ReleaseDelay.of(study, now);
        meters.set("study.held", delay.heldSince() == null ? 0 : 1, "study", study);
        meters.set(
                "release.overdue.seconds",
                Duration.between(Objects.requireNonNullElse(delay.overdueSince(), now), now)
                        .toSeconds(),
                "study",
                study);
        if (latest != null) {
            meters.set("version.number", latest.number, "study", study);
            meters.set(
                    "version.age.seconds", Duration.between(latest.created, now).toMillis() / 1000.0, "study", study);
            meters.set("revision.seconds", latest.millis / 1000.0, "study", study);
        }
    }

    private void readKafka(@Nullable Map<Integer, Long> counted) {
        if (intake == null || admin == null) {
            intake = new IntakeProgress(kafka);
            admin = kafka.admin();
        }
        List<String> topics = new ArrayList<>(Topics.INPUTS);
        topics.add(Topics.LEDGER);
        if (Futures.get(admin.listTopics().names()).contains(Topics.INTAKE_REPARTITION)) {
            topics.add(Topics.INTAKE_REPARTITION);
        }
        Map<TopicPartition, Long> ends = Topics.ends(admin, topics);

        Map<String, Long> gaps = new HashMap<>();
        Map<String, Long> seconds = new HashMap<>();
        Topics.stableEnds(admin, topics).forEach((partition, stable) -> {
            long end = ends.getOrDefault(partition, 0L);
            gaps.merge(partition.topic(), Math.max(0, end - stable), Long::sum);
            Duration held = open.observe(partition.toString(), stable, end, clock.instant());
            seconds.merge(partition.topic(), held.toSeconds(), Math::max);
        });
        gaps.forEach((topic, gap) -> meters.set("open.transaction.gap", gap, "topic", topic));
        seconds.forEach((topic, held) -> meters.set("open.transaction.seconds", held, "topic", topic));
        meters.set("lag.messages", intake.lag(), "stage", "intake");
        if (counted != null) {
            meters.set("lag.messages", intake.ledgerLag(counted, intake.ledgerEnds()), "stage", "counter");
        }
    }
}
