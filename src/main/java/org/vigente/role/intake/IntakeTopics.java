package org.vigente.role.intake;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.vigente.messaging.Futures;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;

/** What intake asks of the cluster about its own topics and its group. */
final class IntakeTopics implements AutoCloseable {
    /** Those that a seal vouches for. */
    static final List<String> SEALED = List.of(Topics.INTAKE_CHANGELOG, Topics.INTAKE_REPARTITION);

    /** Streams' own note beside an offset, in its first form: no stream time yet. Kafka's tools write no note. */
    private static final String NOTE = Base64.getEncoder()
            .encodeToString(ByteBuffer.allocate(9).put((byte) 1).putLong(-1).array());

    private final Admin admin;
    private final Map<String, String> streamsSettings;

    IntakeTopics(KafkaSettings kafka, Map<String, String> streamsSettings) {
        this.admin = kafka.admin();
        this.streamsSettings = streamsSettings;
    }

    static OffsetAndMetadata offset(long next) {
        return new OffsetAndMetadata(next, NOTE);
    }

    /** Those of the product's topics that exist, intake's own included. */
    Map<String, TopicDescription> describe() {
        Map<String, TopicDescription> found = new HashMap<>();
        List<String> names = Stream.of(Topics.ALL, SEALED, List.of(Topics.INTAKE_SEAL))
                .flatMap(List::stream)
                .toList();
        admin.describeTopics(names).topicNameValues().forEach((name, answer) -> {
            try {
                found.put(name, Futures.get(answer));
            } catch (UnknownTopicOrPartitionException expected) {
                // Its absence is the answer.
            }
        });
        return found;
    }

    List<TopicPartition> partitions(List<String> topics) {
        return Topics.partitions(admin, topics);
    }

    /** Creates one of intake's own topics as Streams would, unless it exists. Gives its id. */
    String create(String name, int partitions) {
        Map<String, String> configs = new HashMap<>();
        streamsSettings.forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                configs.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value);
            }
        });
        configs.putAll(required(name));
        configs.putIfAbsent(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(50 << 20));
        configs.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
        Optional<Short> replicas = Optional.ofNullable(streamsSettings.get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
                .map(Short::valueOf);
        try {
            Futures.get(
                    admin.createTopics(List.of(new NewTopic(name, Optional.of(partitions), replicas).configs(configs)))
                            .all());
        } catch (TopicExistsException expected) {
            // All is well.
        }
        return Objects.requireNonNull(Futures.getOnceKnown(
                                () -> admin.describeTopics(List.of(name)).allTopicNames())
                        .get(name))
                .topicId()
                .toString();
    }

    void delete(String name) {
        Futures.get(admin.deleteTopics(List.of(name)).all());
    }

    /** Whether a topic that exists has the settings with which it keeps all that it must. */
    boolean keepsAll(String name) {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var config = Objects.requireNonNull(
                Futures.getOnceKnown(() -> admin.describeConfigs(List.of(topic)).all())
                        .get(topic));
        boolean asRequired = required(name).entrySet().stream().allMatch(setting -> {
            ConfigEntry entry = config.get(setting.getKey());
            return entry == null || setting.getValue().equals(entry.value());
        });
        return asRequired && (name.equals(Topics.INTAKE_REPARTITION) || isWhole(name));
    }

    /** Whether nothing has been deleted from the start of any partition. */
    boolean isWhole(String name) {
        return starts(List.of(name)).values().stream().allMatch(start -> start == 0);
    }

    Map<TopicPartition, Long> starts(List<String> topics) {
        return Topics.starts(admin, topics);
    }

    Map<TopicPartition, Long> ends(List<String> topics) {
        return Topics.ends(admin, topics);
    }

    Map<TopicPartition, Long> stableEnds(List<String> topics) {
        return Topics.stableEnds(admin, topics);
    }

    /** The group's offsets. With {@code stable}, it waits for any that a transaction may yet commit. */
    Map<TopicPartition, OffsetAndMetadata> committed(boolean stable) {
        Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>(Futures.get(admin.listConsumerGroupOffsets(
                        Topics.INTAKE_GROUP, new ListConsumerGroupOffsetsOptions().requireStable(stable))
                .partitionsToOffsetAndMetadata()));
        committed.values().removeIf(Objects::isNull);
        return committed;
    }

    /** Whether any other intake is in the group. A place that this one has kept there is given up. */
    boolean othersRun() {
        List<MemberDescription> members;
        try {
            members = Futures.get(admin.describeConsumerGroups(List.of(Topics.INTAKE_GROUP))
                            .all())
                    .values()
                    .stream()
                    .flatMap(group -> group.members().stream())
                    .toList();
        } catch (GroupIdNotFoundException neverRan) {
            return false;
        }
        String instance =
                streamsSettings.get(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
        List<MemberToRemove> own = members.stream()
                .flatMap(member -> member.groupInstanceId().stream())
                .filter(id -> id.replaceFirst("-\\d+$", "").equals(instance))
                .map(MemberToRemove::new)
                .toList();
        if (!own.isEmpty()) {
            Futures.get(admin.removeMembersFromConsumerGroup(
                            Topics.INTAKE_GROUP, new RemoveMembersFromConsumerGroupOptions(own))
                    .all());
        }
        return members.size() > own.size();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private static Map<String, String> required(String name) {
        return name.equals(Topics.INTAKE_REPARTITION)
                ? Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_DELETE,
                        TopicConfig.RETENTION_MS_CONFIG,
                        "-1")
                : Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    }
}
