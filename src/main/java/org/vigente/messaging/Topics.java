package org.vigente.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.utils.Utils;
import org.vigente.engine.core.Message;

/** The topics, and the settings without which they would lose or misdate messages. */
public final class Topics {
    public static final String BIRTHS = "vigente.births";
    public static final String DEATHS = "vigente.deaths";
    public static final String MIGRATION = "vigente.migration";
    public static final String CHECKPOINTS = "vigente.checkpoints";
    public static final String LEDGER = "vigente.ledger";
    public static final String REJECTIONS = "vigente.rejections";
    public static final String CHANGES = "vigente.changes";
    public static final String COMPONENTS = "vigente.components";
    public static final String RESULTS = "vigente.results";
    public static final String VERSIONS = "vigente.versions";
    public static final String RELEASES = "vigente.releases";

    public static final List<String> INPUTS = List.of(BIRTHS, DEATHS, MIGRATION);
    public static final List<String> ALL = List.of(
            BIRTHS,
            DEATHS,
            MIGRATION,
            LEDGER,
            REJECTIONS,
            CHANGES,
            COMPONENTS,
            RESULTS,
            VERSIONS,
            RELEASES,
            CHECKPOINTS);

    /** Intake's Streams application: its consumer group, and the prefix of its internal topics. */
    public static final String INTAKE_GROUP = "vigente.intake";

    /** Intake's one repartition, by the keyed hash of the record. */
    public static final String BY_RECORD = "by-record";

    public static final String INTAKE_REPARTITION = INTAKE_GROUP + "-" + BY_RECORD + "-repartition";

    /** Intake's one store, of what each record says. */
    public static final String STORE = "records";

    public static final String INTAKE_CHANGELOG = INTAKE_GROUP + "-" + STORE + "-changelog";

    /** Where intake notes which changelog and repartition topic it has built from the ledger. */
    public static final String INTAKE_SEAL = INTAKE_GROUP + "-seal";

    /** Of the inputs and the ledger, unless {@code vigente.partitions} says otherwise when they are created. */
    public static final int DEFAULT_PARTITIONS = 4;

    /** They repeat what the api serves, so an operator may let them expire. */
    private static final List<String> MAY_EXPIRE = List.of(COMPONENTS, RESULTS);

    private static final Duration INPUT_RETENTION = Duration.ofDays(30);

    private static final Map<String, String> FOR_EVER =
            Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1", TopicConfig.RETENTION_BYTES_CONFIG, "-1");

    private Topics() {}

    /** Creates the topics that are missing, with the broker's default number of replicas. */
    public static void create(Admin admin, int partitions) {
        Set<String> present = Futures.get(admin.listTopics().names());
        List<NewTopic> missing = ALL.stream()
                .filter(name -> !present.contains(name))
                .map(name -> definition(name, partitions))
                .toList();
        for (KafkaFuture<Void> created : admin.createTopics(missing).values().values()) {
            try {
                Futures.get(created);
            } catch (TopicExistsException expected) {
                // Another role, started at the same time, got there first.
            } catch (TopicAuthorizationException denied) {
                throw new UnusableTopicsException(Message.of(
                        "intake.cannot-create",
                        missing.stream().map(NewTopic::name).toList()));
            }
        }
    }

    /** Throws an {@link IllegalStateException} that names each setting with which a topic would lose messages. */
    public static void verify(Admin admin) {
        List<ConfigResource> resources = ALL.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<ConfigResource, Config> found =
                Futures.getOnceKnown(() -> admin.describeConfigs(resources).all());
        List<Message> problems = new ArrayList<>();
        found.forEach((topic, config) -> required(topic.name()).forEach((key, value) -> {
            ConfigEntry entry = config.get(key);
            if (entry != null && !value.equals(entry.value())) {
                problems.add(Message.of("intake.topic-setting", topic.name(), key, entry.value(), value));
            }
        }));
        if (!problems.isEmpty()) {
            throw new UnusableTopicsException(Message.joined(
                    "\n",
                    problems.stream()
                            .sorted(Comparator.comparing(Message::toString))
                            .toList()));
        }
    }

    /** Gives the results and components topics a retention. It needs the right to alter them only if they have another. */
    public static void expireFigures(Admin admin, Duration retention) {
        var wanted = new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
        List<ConfigResource> resources = MAY_EXPIRE.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        Futures.getOnceKnown(() -> admin.describeConfigs(resources).all()).forEach((topic, config) -> {
            if (!wanted.value().equals(config.get(wanted.name()).value())) {
                changes.put(topic, List.of(new AlterConfigOp(wanted, AlterConfigOp.OpType.SET)));
            }
        });
        if (!changes.isEmpty()) {
            Futures.get(admin.incrementalAlterConfigs(changes).all());
        }
    }

    /** Each topic's id, which changes if the topic is deleted and made again. */
    public static SortedMap<String, String> ids(Admin admin) {
        SortedMap<String, String> ids = new TreeMap<>();
        Futures.getOnceKnown(() -> admin.describeTopics(ALL).allTopicNames())
                .forEach((name, topic) -> ids.put(name, topic.topicId().toString()));
        return ids;
    }

    public static List<TopicPartition> partitions(Admin admin, Collection<String> topics) {
        List<TopicPartition> partitions = new ArrayList<>();
        new TreeMap<>(Futures.get(admin.describeTopics(topics).allTopicNames()))
                .forEach((name, topic) ->
                        topic.partitions().forEach(part -> partitions.add(new TopicPartition(name, part.partition()))));
        return partitions;
    }

    /** High watermarks, not last stable offsets: a transaction's markers are written after its offsets show. */
    public static Map<TopicPartition, Long> ends(Admin admin, List<String> topics) {
        return offsets(admin, topics, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** Where each partition's first open transaction begins, or else its end. */
    public static Map<TopicPartition, Long> stableEnds(Admin admin, List<String> topics) {
        return offsets(admin, topics, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    public static Map<TopicPartition, Long> starts(Admin admin, List<String> topics) {
        return offsets(admin, topics, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** Where a record's entries go among so many partitions. It is where Kafka's own partitioner would put them. */
    public static int partitionOf(byte[] key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }

    private static Map<TopicPartition, Long> offsets(
            Admin admin, List<String> topics, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions(admin, topics).forEach(partition -> asked.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Futures.get(admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static NewTopic definition(String name, int partitions) {
        Map<String, String> configs = required(name);
        boolean input = INPUTS.contains(name);
        if (input) {
            configs.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(INPUT_RETENTION.toMillis()));
        }
        if (MAY_EXPIRE.contains(name)) {
            configs.putAll(FOR_EVER);
        }
        int count = input || name.equals(LEDGER) ? partitions : 1;
        return new NewTopic(name, Optional.of(count), Optional.empty()).configs(configs);
    }

    private static Map<String, String> required(String name) {
        Map<String, String> configs = new TreeMap<>();
        configs.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
        if (INPUTS.contains(name)) {
            // "In the future" is judged against this time, and a sender's own timestamp could expire a backfill.
            configs.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        } else if (!MAY_EXPIRE.contains(name)) {
            configs.putAll(FOR_EVER);
        }
        return configs;
    }
}
