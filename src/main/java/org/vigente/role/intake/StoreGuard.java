package org.vigente.role.intake;

import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.TopicScan;
import org.vigente.messaging.Topics;

/**
 * Lets Streams run only on topics and offsets that are known to agree with the ledger, and rebuilds them otherwise.
 * Left to itself, Streams would make a missing topic anew, empty, and count every record again. For one thread.
 */
final class StoreGuard implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StoreGuard.class);
    private static final TopicPartition SEALS = new TopicPartition(Topics.INTAKE_SEAL, 0);

    /** A rebuild that has written nothing for so long is taken over. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    private final KafkaSettings kafka;
    private final IntakeTopics topics;
    private final LocalStore local;
    private final EventReader reader;
    private final Clock clock;
    private final KafkaConsumer<byte[], byte[]> seals;
    private final Map<String, String> firstIds = new HashMap<>();
    private Map<String, TopicDescription> seen = Map.of();
    private @Nullable StoreSeal latest;
    private String sealTopicId = "";
    private long sealsRead;
    private int inputPartitions;
    private String distrusted = "";
    private boolean repairWanted;
    private volatile boolean waiting;

    StoreGuard(
            KafkaSettings kafka,
            Map<String, String> streamsSettings,
            LocalStore local,
            EventReader reader,
            Clock clock) {
        this.kafka = kafka;
        this.topics = new IntakeTopics(kafka, streamsSettings);
        this.local = local;
        this.reader = reader;
        this.clock = clock;
        seals = kafka.with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10).consumer();
    }

    /** Has the next {@link #prepare} rebuild the store, and correct the ledger. */
    void askForRepair() {
        repairWanted = true;
    }

    /** Has the next {@link #prepare} rebuild the store, unless another intake has done so since this seal. */
    void distrust(StoreSeal seal) {
        distrusted = seal.generation();
    }

    /** Whether it waits for other intakes to stop, or for one of them to rebuild the store. For any thread. */
    boolean isWaiting() {
        return waiting;
    }

    /** Returns once Streams may start. After a failure of Kafka's it can be called again. */
    StoreSeal prepare() {
        while (true) {
            look();
            StoreSeal seal = latest;
            if (seal != null && seal.isBroken() && seal.written().plus(SILENCE).isAfter(clock.instant())) {
                waiting = true;
                Futures.pause(500 + ThreadLocalRandom.current().nextInt(500));
                continue;
            }
            Optional<String> doubt = doubt().or(this::doubtAtRest);
            if (seal == null || doubt.isPresent()) {
                seal = rebuild(doubt.orElseThrow());
            } else {
                startNewPartitionsAtZero(seal);
            }
            waiting = false;
            local.keepOnlyIfOf(seal);
            inputPartitions = countInputPartitions();
            return seal;
        }
    }

    /** Whether Streams, which was started under this seal, must stop for {@link #prepare}. */
    boolean mustStop(StoreSeal running) {
        look();
        boolean changed = doubt().isPresent()
                || latest == null
                || !latest.generation().equals(running.generation())
                || countInputPartitions() != inputPartitions;
        if (changed) {
            // Streams cannot close while it has something to write to a topic that is gone.
            IntakeTopics.SEALED.forEach(name -> topics.create(name, running.partitions()));
        }
        return changed;
    }

    @Override
    public void close() {
        try (topics) {
            seals.close();
        }
    }

    private void look() {
        seen = topics.describe();
        for (String name : Topics.ALL) {
            // A missing one may be a broker's stale view. Once it is made again, it shows here.
            if (seen.containsKey(name)
                    && !firstIds.computeIfAbsent(name, this::idOf).equals(idOf(name))) {
                throw BadInputException.of("intake.topic-replaced", name);
            }
        }
        if (!idOf(Topics.INTAKE_SEAL).equals(sealTopicId)) {
            sealTopicId = idOf(Topics.INTAKE_SEAL);
            sealsRead = 0;
            latest = null;
        }
        long end = sealTopicId.isEmpty() ? 0 : TopicScan.end(seals, SEALS);
        if (end > sealsRead) {
            TopicScan.read(seals, SEALS, sealsRead, end, message -> latest = StoreSeal.fromBytes(message.value()));
            sealsRead = end;
        }
    }

    /** What can happen while intakes run. */
    private Optional<String> doubt() {
        if (latest == null) {
            return Optional.of("it has no seal, as after an upgrade from release 0.1.0");
        }
        if (latest.isBroken()) {
            return Optional.of("the last rebuild did not finish");
        }
        for (String name : IntakeTopics.SEALED) {
            if (!latest.topicIds().contains(idOf(name))) {
                return Optional.of("the topic " + name + " was deleted");
            }
            if (partitionsOf(name) != latest.partitions()) {
                return Optional.of("partitions were added to the topic " + name);
            }
        }
        return Optional.empty();
    }

    /** What matters only when Streams reads its topics and offsets afresh. */
    private Optional<String> doubtAtRest() {
        if (repairWanted) {
            return Optional.of("a repair was asked for");
        }
        if (Objects.requireNonNull(latest).generation().equals(distrusted)) {
            return Optional.of("it, or the repartition topic, has lost messages");
        }
        for (String name : IntakeTopics.SEALED) {
            if (!topics.keepsAll(name)) {
                return Optional.of("the topic " + name + " was set to delete messages");
            }
        }
        Map<TopicPartition, OffsetAndMetadata> committed = topics.committed(false);
        if (committed.values().stream().anyMatch(offset -> offset.metadata().isEmpty())
                || !committed.keySet().containsAll(topics.partitions(List.of(Topics.INTAKE_REPARTITION)))) {
            return Optional.of("the offsets of the group " + Topics.INTAKE_GROUP + " were reset or deleted");
        }
        return Optional.empty();
    }

    /**
     * The seal is broken before it waits for the group to empty. An intake that joins later then finds no mark in its
     * store, and one that runs sees the seal and leaves.
     */
    private StoreSeal rebuild(String cause) {
        if (!topics.isWhole(Topics.LEDGER)) {
            throw BadInputException.of("intake.ledger-cut", Topics.LEDGER);
        }
        if (topics.ends(List.of(Topics.LEDGER)).values().stream().anyMatch(end -> end > 0)) {
            LOG.warnf("Intake rebuilds its store from the ledger, because %s. Events wait in Kafka meanwhile.", cause);
        }
        int partitions = partitionsInUse();
        topics.create(Topics.INTAKE_SEAL, 1);
        List<String> ids = IntakeTopics.SEALED.stream()
                .map(name -> topics.create(name, partitions))
                .toList();
        try (var writer = new SoleWriter(kafka, clock, partitions)) {
            writer.seal(StoreSeal.broken(partitions, clock.instant()));
            awaitRest(writer);
            List<String> unsound = IntakeTopics.SEALED.stream()
                    .filter(name -> topics.partitions(List.of(name)).size() != partitions || !topics.keepsAll(name))
                    .toList();
            if (!unsound.isEmpty()) {
                unsound.forEach(topics::delete);
                ids = IntakeTopics.SEALED.stream()
                        .map(name -> topics.create(name, partitions))
                        .toList();
            }
            try (var rebuild = new StoreRebuild(kafka, topics, writer, reader, repairWanted)) {
                writer.moveTo(rebuild.run(local.scratch()));
            }
            var seal = new StoreSeal(UUID.randomUUID().toString(), partitions, ids, clock.instant());
            writer.seal(seal);
            repairWanted = false;
            awaitSeal(seal);
            return seal;
        }
    }

    /** Until no other intake runs, and the transactions of any that died have ended. */
    private void awaitRest(SoleWriter writer) {
        boolean told = false;
        while (topics.othersRun()) {
            waiting = true;
            if (!told) {
                LOG.info(
                        "The rebuild waits for the other intakes to stop. Those of release 0.1.0 do not stop by themselves.");
                told = true;
            }
            writer.keepAlive();
            Futures.pause(200);
        }
        List<String> written = List.of(Topics.LEDGER, Topics.INTAKE_CHANGELOG);
        while (!topics.stableEnds(written).equals(topics.ends(written))) {
            writer.keepAlive();
            Futures.pause(50);
        }
    }

    /** A commit is answered a moment before readers see it. */
    private void awaitSeal(StoreSeal seal) {
        for (int attempt = 0; attempt < 100; attempt++) {
            look();
            if (latest != null && latest.generation().equals(seal.generation())) {
                return;
            }
            Futures.pause(50);
        }
    }

    /** With an offset for every partition and no reset policy, input that expired unread cannot pass unnoticed. */
    private void startNewPartitionsAtZero(StoreSeal seal) {
        if (unread(false).isEmpty()) {
            return;
        }
        try (var writer = new SoleWriter(kafka, clock, seal.partitions())) {
            // Asked again, now that no other intake can set them.
            Map<TopicPartition, OffsetAndMetadata> unread = unread(true);
            if (!unread.isEmpty()) {
                writer.moveTo(unread);
                writer.commit();
            }
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> unread(boolean stable) {
        Map<TopicPartition, OffsetAndMetadata> unread = new HashMap<>();
        topics.partitions(Topics.INPUTS).forEach(partition -> unread.put(partition, IntakeTopics.offset(0)));
        unread.keySet().removeAll(topics.committed(stable).keySet());
        return unread;
    }

    private int partitionsInUse() {
        if (latest != null) {
            return latest.partitions();
        }
        int fewest = topics.partitions(List.of(Topics.LEDGER)).size();
        for (String name : IntakeTopics.SEALED) {
            fewest = seen.containsKey(name) ? Math.min(fewest, partitionsOf(name)) : fewest;
        }
        return fewest;
    }

    private int countInputPartitions() {
        return Topics.INPUTS.stream().mapToInt(this::partitionsOf).sum();
    }

    private int partitionsOf(String name) {
        TopicDescription topic = seen.get(name);
        return topic == null ? 0 : topic.partitions().size();
    }

    private String idOf(String name) {
        TopicDescription topic = seen.get(name);
        return topic == null ? "" : topic.topicId().toString();
    }
}
