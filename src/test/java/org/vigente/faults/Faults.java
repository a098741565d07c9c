package org.vigente.faults;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.KafkaException;
import org.vigente.messaging.Futures;
import org.vigente.messaging.Topics;

/** Deals faults from a seeded deck. They overlap, but a target has one at a time, and only those that hit count. */
final class Faults {
    private static final int ROUND = 50;
    private static final int MOST_AT_ONCE = 4;
    /** Starting a JVM takes the processor from the work that the faults are meant to disturb. */
    private static final int MOST_DOWN = 2;

    private static final List<List<String>> DELETED = List.of(
            List.of(Topics.INTAKE_CHANGELOG, Topics.INTAKE_REPARTITION),
            List.of(Topics.INTAKE_CHANGELOG),
            List.of(Topics.INTAKE_REPARTITION),
            List.of(Topics.INTAKE_SEAL));
    private static final List<String> GROWN =
            List.of(Topics.BIRTHS, Topics.LEDGER, Topics.DEATHS, Topics.INTAKE_CHANGELOG);

    private record Fault(String kind, String name, Object target, boolean fatal, BooleanSupplier strike) {}

    private final Cluster cluster;
    private final Random random;
    private final Consumer<String> journal;
    private final Deque<Fault> deck = new ArrayDeque<>();
    private final Set<Object> busy = ConcurrentHashMap.newKeySet();
    private final List<CompletableFuture<Void>> begun = new ArrayList<>();
    private final SortedMap<String, Integer> hits = Collections.synchronizedSortedMap(new TreeMap<>());
    private int round;

    Faults(Cluster cluster, long seed, Consumer<String> journal) {
        this.cluster = cluster;
        this.random = new Random(seed);
        this.journal = journal;
    }

    /** Starts the first fault whose target is up and free, if there is one. */
    boolean strike() {
        // Kills wait for earlier ones to be over, and a few may be carried into the next round.
        long kills =
                deck.stream().filter(fault -> fault.fatal() && !isAbsent(fault)).count();
        if (deck.stream().allMatch(fault -> fault.fatal() || isAbsent(fault)) && kills <= (round == 1 ? 0 : 4)) {
            deck.removeIf(fault -> !fault.fatal());
            deal();
        }
        long down = cluster.children().stream()
                .filter(child -> child.isWanted() && !child.isUp())
                .count();
        for (Fault fault : deck) {
            boolean up = !(fault.target() instanceof Child child) || child.isUp();
            // A role that loses its database while it starts must start again, and on a slow machine would never be up.
            boolean held = down >= MOST_DOWN && (fault.fatal() || hitsDatabase(fault));
            if (up && busy.size() < MOST_AT_ONCE && !held && busy.add(fault.target())) {
                deck.remove(fault);
                begun.add(CompletableFuture.runAsync(() -> run(fault), work -> new Thread(work, "fault").start()));
                return true;
            }
        }
        return false;
    }

    int count() {
        return byKind().values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Even the shortest run kills PostgreSQL, a broker and three roles, fills a disk, and alters topics. */
    boolean owesKills() {
        return round == 0 || (round == 1 && deck.stream().anyMatch(Fault::fatal));
    }

    int running() {
        return busy.size();
    }

    Map<String, Integer> byKind() {
        synchronized (hits) {
            return new TreeMap<>(hits);
        }
    }

    void awaitEnd() {
        begun.forEach(CompletableFuture::join);
    }

    private boolean hitsDatabase(Fault fault) {
        return fault.target() == cluster.postgres || fault.target() == cluster.links.get(cluster.links.size() - 1);
    }

    private boolean isAbsent(Fault fault) {
        return fault.target() == cluster.spare && !cluster.spare.isUp();
    }

    private void run(Fault fault) {
        try {
            journal.accept(fault.name());
            if (fault.strike().getAsBoolean()) {
                hits.merge(fault.kind(), 1, Integer::sum);
            }
        } finally {
            busy.remove(fault.target());
        }
    }

    /** A round has every kind. The targets of the costly ones take turns, so that each gets its share. */
    private void deal() {
        List<Fault> faults = new ArrayList<>();
        List<Child> roles = new ArrayList<>(cluster.roles);
        roles.add(cluster.spare);
        faults.add(kill(cluster.postgres));
        faults.add(kill(cluster.brokers.get(round % 3)));
        for (int i = 0; i < 3; i++) {
            faults.add(kill(roles.get((3 * round + i) % roles.size())));
        }
        List<Fault> onIntake = List.of(
                killAtFlush(cluster.roles.get(0)),
                delete(DELETED.get(round % DELETED.size())),
                addPartition(GROWN.get(round % GROWN.size())));
        faults.addAll(onIntake);
        List<Child> writers =
                List.of(cluster.postgres, cluster.roles.get(0), any(cluster.brokers), cluster.roles.get(3));
        faults.add(fill(writers.get(round % writers.size())));
        cluster.brokers.forEach(broker -> faults.add(pause(broker)));
        for (int i = 0; i < 2; i++) {
            faults.add(pause(cluster.postgres));
            roles.forEach(role -> faults.add(pause(role)));
        }
        for (Link.State failure : List.of(Link.State.CUT, Link.State.STALLED, Link.State.DEAF)) {
            faults.add(fail(cluster.links.get(cluster.links.size() - 1), failure));
            faults.add(fail(cluster.links.get(cluster.links.size() - 1), failure));
        }
        while (faults.size() < ROUND) {
            faults.add(fail(any(cluster.links), Link.State.values()[1 + random.nextInt(3)]));
        }
        Collections.shuffle(faults, random);
        if (round == 0) {
            // The events of a short run are soon counted, and the faults on intake prove little without them.
            faults.sort(Comparator.comparing(fault -> onIntake.contains(fault) ? 0 : fault.fatal() ? 1 : 2));
        }
        faults.stream()
                .filter(fault -> !fault.kind().startsWith("fill") || cluster.disks.get(cluster.postgres).mounted)
                .forEach(deck::add);
        round++;
    }

    private Fault kill(Child child) {
        return new Fault("kill " + kindOf(child), "kill " + child.name, child, true, child::kill);
    }

    /** Just after its store has put on disk what a transaction, most likely still open, has written. */
    private Fault killAtFlush(Child intake) {
        return new Fault("kill intake at a flush", "kill " + intake.name + " at its next flush", intake, true, () -> {
            Set<Path> before = cluster.storeFiles(intake);
            for (int look = 0; look < 200; look++) {
                boolean flushed = !before.containsAll(cluster.storeFiles(intake));
                Futures.pause(100);
                if (flushed) {
                    return intake.kill();
                }
            }
            return false;
        });
    }

    private Fault delete(List<String> topics) {
        return administer(
                "delete topics",
                "delete " + topics,
                admin -> Futures.get(admin.deleteTopics(topics).all()));
    }

    private Fault addPartition(String topic) {
        return administer("add a partition", "add a partition to " + topic, admin -> {
            int more = Topics.partitions(admin, List.of(topic)).size() + 1;
            Futures.get(admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(more)))
                    .all());
        });
    }

    private Fault administer(String kind, String name, Consumer<Admin> command) {
        return new Fault(kind, name, kind, true, () -> {
            try (Admin admin = cluster.kafka().admin()) {
                command.accept(admin);
                return true;
            } catch (KafkaException unanswered) {
                return false;
            }
        });
    }

    /** One pause in four outlasts the sessions of brokers and consumers. */
    private Fault pause(Child child) {
        long millis = random.nextInt(4) == 0 ? 10_000 + random.nextInt(4000) : 300 + random.nextInt(2500);
        String name = "pause " + child.name + " for " + millis + " ms";
        return new Fault("pause " + kindOf(child), name, child, false, () -> child.pause(millis));
    }

    private Fault fill(Child child) {
        long millis = 4000 + random.nextInt(4000);
        String name = "fill the disk of " + child.name + " for " + millis + " ms";
        return new Fault(
                "fill disk of " + kindOf(child),
                name,
                child,
                true,
                () -> cluster.disks.get(child).fill(millis));
    }

    private Fault fail(Link link, Link.State failure) {
        long millis = 200 + random.nextInt(2000);
        String kind = failure + " " + link.name.replaceAll("-\\d", "");
        return new Fault(
                kind,
                failure + " " + link.name + " for " + millis + " ms",
                link,
                false,
                () -> link.fail(failure, millis));
    }

    private static String kindOf(Child child) {
        return child.name.replaceAll("-\\d", "");
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
