package org.vigente.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.vigente.messaging.Futures;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Breaks a cluster while events flow, and then recounts. docs/faults.md gives the properties of a long run. */
@EnabledOnOs(OS.LINUX)
class FaultsIT {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int FAULTS = Integer.getInteger("faults.count", 14);
    private static final int EVENTS = Integer.getInteger("faults.events", 20_000);
    /** The faults are spread over this time at least. */
    private static final int SECONDS = Integer.getInteger("faults.seconds", 20);
    /** This long after the start no fault begins any more, and a run that is short of its figures fails once it has been checked. */
    private static final int LIMIT = Integer.getInteger("faults.limit", 3 * SECONDS + 600);

    private static final Path JAR = Path.of(System.getProperty("faults.jar", "target/quarkus-app/quarkus-run.jar"));
    /** Sent once the faults are over, so that every role must work again. */
    private static final int LAST_EVENTS = 1000;
    /** The senders wait for the counter, or a backlog would be counted in peace once the faults were over. */
    private static final int MOST_AHEAD = 120_000;

    /** Held, since a logger that is collected forgets its level. */
    private static final Logger KAFKA = Logger.getLogger("org.apache.kafka");

    private final long start = System.nanoTime();
    private final Workload workload = new Workload(SEED, EVENTS + LAST_EVENTS);
    private final PrintStream journal = System.out;
    private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    private Cluster cluster;
    private volatile long counted;

    @Test
    void nothingAcknowledgedIsLostOrCountedTwiceAndEveryRoleRecovers() throws Exception {
        KAFKA.setLevel(Level.SEVERE);
        try (var opened = new Cluster(JAR, Path.of("target/faults"))) {
            cluster = opened;
            cluster.startStores();
            await("the stores to start", () -> cluster.children().stream().allMatch(Child::isUp));
            cluster.startRoles();
            try (var senders = new Senders(cluster, workload)) {
                // Intake then finds input waiting, and writes to its internal topics the moment it has made them.
                await("the topics", () -> number("select count(*) from pg_namespace where nspname = 'archive'") > 0);
                senders.allow(Math.min(EVENTS / 10, 5000));
                await("the roles to start", () -> cluster.roles.stream().allMatch(Child::isUp));
                Path folder = Files.createDirectory(cluster.scratch.resolve("study"));
                run("study", "add", ServedStudy.writeSynthetic(folder, Workload.STUDY, "5s") + "", "--wait")
                        .ok();
                var faults = new Faults(cluster, SEED, this::say);
                watcher.scheduleWithFixedDelay(this::watchCounter, 0, 4, TimeUnit.SECONDS);
                disturb(faults, senders);
                int sent = senders.count();
                say("%s faults: %s".formatted(faults.count(), faults.byKind()));
                recover(senders);
                say("%s events acknowledged, %s over HTTP; %s batches sent again"
                        .formatted(senders.count(), senders.overHttp, senders.resent));
                check(senders.acknowledged());
                assertThat(faults.count()).as("faults within the time limit").isGreaterThanOrEqualTo(FAULTS);
                assertThat(sent).as("events within the time limit").isEqualTo(EVENTS);
            }
        } finally {
            watcher.shutdownNow();
        }
    }

    /** The events keep pace with the faults, and the faults go on until the last event is acknowledged. */
    private void disturb(Faults faults, Senders senders) {
        double began = seconds();
        double interval = (double) SECONDS / FAULTS;
        double next = began;
        double nextReport = began;
        boolean joined = false;
        int allowed = senders.taken();
        while ((faults.count() + faults.running() < FAULTS || faults.owesKills() || senders.count() < EVENTS)
                && seconds() < LIMIT) {
            int begun = faults.count() + faults.running();
            if (seconds() >= next && faults.strike()) {
                // Faults beyond those asked for come more slowly, so that the events can catch up.
                next = Math.max(next + interval, seconds() + (begun < FAULTS ? interval / 2 : 3 * interval));
            }
            double share = Math.min((begun + 1.0) / FAULTS, (seconds() - began) / SECONDS);
            allowed = Math.max(allowed, (int) Math.min(Math.min(1, share) * EVENTS, counted + MOST_AHEAD));
            senders.allow(allowed);
            if (!joined && begun >= FAULTS / 4) {
                joined = true;
                say("a second of each role joins");
                cluster.spare.start();
            } else if (cluster.spare.isWanted() && begun >= FAULTS * 3 / 4 && cluster.spare.isUp()) {
                say("the second of each role leaves");
                cluster.spare.retire();
            }
            if (seconds() >= nextReport) {
                nextReport += 30;
                report(faults, senders);
            }
            Futures.pause(200);
        }
        senders.allow(senders.taken());
        faults.awaitEnd();
        while (faults.count() < FAULTS && seconds() < LIMIT) {
            // Makes up for faults that found their target already down.
            faults.strike();
            faults.awaitEnd();
            Futures.pause(200);
        }
        cluster.spare.retire();
        report(faults, senders);
    }

    private void recover(Senders senders) throws Exception {
        double began = seconds();
        int all = senders.taken() + LAST_EVENTS;
        await("the second of each role to stop", cluster.spare::hasEnded);
        senders.allow(all);
        await("every event to be acknowledged", () -> senders.count() == all);
        await(
                "every process to be up",
                () -> cluster.children().stream().allMatch(child -> !child.isWanted() || child.isUp()));
        await("the study to be current", () -> {
            Run waited = run("wait", Workload.STUDY, "--timeout", "30s");
            say("wait: " + (waited.out() + waited.err()).strip());
            return waited.exit() == 0;
        });
        await("the outbox to empty", () -> number("select count(*) from archive.outbox") == 0);
        for (Child role : cluster.roles) {
            await("the " + role.name + " to be healthy", () -> isHealthy(role));
        }
        say("recovered %.0f s after the last fault".formatted(seconds() - began));
        for (Child child : cluster.children()) {
            long disorder = Cluster.text(child.log)
                    .lines()
                    .filter(line -> line.contains("OUT_OF_ORDER_SEQUENCE") || line.contains("OutOfOrderSequence"))
                    .count();
            say("%s ended by itself %s times, and logged %s sequences out of order"
                    .formatted(child.name, child.exits(), disorder));
        }
    }

    private void check(BitSet acknowledged) {
        var recount = new Recount(cluster, workload, acknowledged);
        recount.checkInputs();
        assertAll(
                () -> say("the ledger and the totals agree with the recount: " + recount.checkLedgerAndTotals()),
                () -> {
                    recount.checkCounts();
                    say("the counts and the rejections agree with the recount");
                },
                () -> {
                    int versions = recount.checkVersions();
                    assertThat(versions).as("versions").isGreaterThan(1);
                    say(versions + " versions, the same in the topics and the tables");
                },
                () -> {
                    List<String> lines = run("verify", Workload.STUDY, "--recount")
                            .ok()
                            .lines()
                            .toList();
                    say("verify passes: " + lines.subList(Math.max(0, lines.size() - 3), lines.size()));
                });
    }

    private void report(Faults faults, Senders senders) {
        say("%s faults, %s events acknowledged, %s messages counted"
                .formatted(faults.count(), senders.count(), counted));
    }

    /** On its own thread, since the database may be paused. */
    private void watchCounter() {
        try {
            counted = number("select sum(received) from archive.source_total");
        } catch (IllegalStateException down) {
            // The last figure stands.
        }
    }

    private boolean isHealthy(Child role) throws InterruptedException {
        try {
            return Senders.HTTP
                            .send(
                                    cluster.request(role.name, "/q/health").build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    == 200;
        } catch (IOException down) {
            return false;
        }
    }

    private long number(String sql) {
        return new Recount(cluster, workload, new BitSet()).number(sql);
    }

    private Run run(String... arguments) {
        String[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = "--data=" + cluster.api();
        return Run.of(all);
    }

    private void await(String what, Callable<Boolean> done) throws Exception {
        Duration patience = RunningServer.PATIENCE.plusMillis(EVENTS / 4);
        double deadline = seconds() + patience.toSeconds();
        while (!done.call()) {
            assertThat(seconds())
                    .as("waiting for %s; the logs are in target/faults", what)
                    .isLessThan(deadline);
            Futures.pause(500);
        }
        say("waited for " + what);
    }

    private double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    private void say(String line) {
        journal.printf("%s %5.0f s  %s%n", LocalTime.now().truncatedTo(ChronoUnit.SECONDS), seconds(), line);
    }
}
