package org.vigente.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Topics;
import org.vigente.testing.RunningServer;

/** Compares the topics and the tables of a cluster at rest with what was sent. */
final class Recount {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Cluster cluster;
    private final Workload workload;
    private final BitSet acknowledged;
    /** The offsets that hold a message, in each partition of the inputs. */
    private final Map<String, BitSet> inputs = new TreeMap<>();
    /** By kind and total: what the input topics should give. */
    private final Map<String, Long> expected = new TreeMap<>();

    private Map<String, Long> cells;

    Recount(Cluster cluster, Workload workload, BitSet acknowledged) {
        this.cluster = cluster;
        this.workload = workload;
        this.acknowledged = acknowledged;
    }

    void checkInputs() {
        var found = new BitSet();
        read(Topics.INPUTS, message -> {
            int number = Workload.numberOf(message.value());
            found.set(number);
            offsets(inputs, message.topic(), message.partition()).set(Math.toIntExact(message.offset()));
            Workload.Event event = workload.event(number);
            expected.merge(event.kind() + " received", 1L, Long::sum);
            expected.merge(event.kind() + " rejected", event.says() == Workload.Says.NONSENSE ? 1L : 0L, Long::sum);
        });
        found.xor(acknowledged);
        assertThat(found.cardinality())
                .as("events acknowledged but not in the input topics")
                .isZero();
        workload.standing(acknowledged)
                .values()
                .forEach(event -> expected.merge(event.kind() + " counted", 1L, Long::sum));
        cells = workload.cells(acknowledged);
        assertThat(cells).isNotEmpty();
    }

    /** Returns the totals of each kind. */
    Map<String, Long> checkLedgerAndTotals() {
        Map<String, BitSet> answered = new TreeMap<>();
        Map<String, Long> totals = new TreeMap<>();
        Map<String, Long> sums = new HashMap<>();
        read(List.of(Topics.LEDGER), message -> {
            LedgerEntry entry = LedgerEntry.fromBytes(message.value());
            BitSet offsets =
                    offsets(answered, entry.input().topic(), entry.input().partition());
            if (offsets.get(Math.toIntExact(entry.input().offset()))) {
                throw new AssertionError("The ledger has two entries for " + entry.input());
            }
            offsets.set(Math.toIntExact(entry.input().offset()));
            String kind = entry.kind().label();
            totals.merge(kind + " received", 1L, Long::sum);
            totals.merge(kind + " " + entry.outcome().label(), 1L, Long::sum);
            if (entry.removed() instanceof Fact.Count count) {
                sums.merge(name(kind, count.cell()), -count.amount(), Long::sum);
            }
            if (entry.added() instanceof Fact.Count count) {
                sums.merge(name(kind, count.cell()), count.amount(), Long::sum);
            }
        });
        inputs.forEach((partition, offsets) -> {
            BitSet odd = (BitSet) offsets.clone();
            odd.xor(answered.getOrDefault(partition, new BitSet()));
            assertThat(odd.cardinality())
                    .as("messages of %s with no ledger entry, the first at %s", partition, odd.nextSetBit(0))
                    .isZero();
        });
        assertThat(totals).as("the ledger's totals").containsAllEntriesOf(expected);
        sums.values().removeIf(amount -> amount == 0);
        assertCells("the ledger", sums);
        Map<String, Long> stored = new TreeMap<>();
        query("select * from archive.source_total", row -> {
            for (String total : List.of("received", "counted", "repeated", "superseded", "rejected")) {
                stored.merge(row.getString("kind") + " " + total, row.getLong(total), Long::sum);
            }
        });
        assertThat(stored).as("the database's totals").isEqualTo(totals);
        return totals;
    }

    void checkCounts() {
        Map<String, Long> stored = new HashMap<>();
        query("select kind, content from archive.event_count", row -> {
            String kind = row.getString(1);
            Block.decode(row.getBytes(2)).forEach((cell, amount) -> stored.merge(name(kind, cell), amount, Long::sum));
        });
        assertCells("the database", stored);
        long[] notices = {0};
        read(List.of(Topics.REJECTIONS), message -> notices[0]++);
        assertThat(notices[0])
                .as("rejections in their topic")
                .isEqualTo(expected.get("births rejected") + expected.get("deaths rejected"))
                .isEqualTo(number("select count(*) from archive.rejection"));
    }

    /** Returns the number of versions. A message may come twice, but never with other contents or out of order. */
    int checkVersions() {
        List<String> stored = new ArrayList<>();
        query("select number, parent, snapshot_digest, result_digest from archive.version order by id", row -> {
            assertThat(row.getInt(1)).as("version number").isEqualTo(stored.size() + 1);
            assertThat(row.getInt(2)).as("parent").isEqualTo(stored.size());
            stored.add(row.getInt(1) + " " + row.getString(3) + " " + row.getString(4));
        });
        Map<String, Set<String>> parts = new HashMap<>();
        read(List.of(Topics.COMPONENTS, Topics.RESULTS), message -> {
            JsonNode event = json(message);
            parts.computeIfAbsent(message.topic() + resultOf(event.path("data")), unused -> new HashSet<>())
                    .add(event.path("id").asText());
        });
        Set<String> published = new LinkedHashSet<>();
        read(List.of(Topics.VERSIONS), message -> {
            JsonNode data = json(message).path("data");
            published.add(data.path("version").asInt() + " "
                    + data.path("snapshotDigest").asText() + " "
                    + data.path("resultDigest").asText());
            assertThat(parts.get(Topics.COMPONENTS + resultOf(data)))
                    .hasSize(data.path("componentsMessages").asInt());
            assertThat(parts.get(Topics.RESULTS + resultOf(data)))
                    .hasSize(data.path("resultsMessages").asInt());
        });
        assertThat(published).as("the versions in their topic").containsExactlyElementsOf(stored);
        assertThat(parts).as("versions with components and results").hasSize(2 * stored.size());
        return stored.size();
    }

    long number(String sql) {
        long[] number = {0};
        query(sql, row -> number[0] = row.getLong(1));
        return number[0];
    }

    private void assertCells(String where, Map<String, Long> found) {
        Set<String> names = new HashSet<>(cells.keySet());
        names.addAll(found.keySet());
        assertThat(names.stream()
                        .filter(name -> !cells.getOrDefault(name, 0L).equals(found.getOrDefault(name, 0L)))
                        .map(name -> name + ": " + found.get(name) + ", not " + cells.get(name))
                        .limit(20))
                .as("cells in which %s differs from the recount", where)
                .isEmpty();
    }

    private static String resultOf(JsonNode data) {
        return " " + data.path("version").asInt() + " "
                + data.path("resultDigest").asText();
    }

    private static String name(String kind, Cell cell) {
        String sex = cell.sex() == Sex.FEMALE.ordinal() ? "female" : "male";
        return Workload.cell(kind, cell.period().firstMonth(), cell.registered(), cell.region(), sex, cell.age());
    }

    private static BitSet offsets(Map<String, BitSet> all, String topic, int partition) {
        return all.computeIfAbsent(topic + "-" + partition, unused -> new BitSet());
    }

    private static JsonNode json(ConsumerRecord<byte[], byte[]> message) {
        try {
            return JSON.readTree(message.value());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void read(List<String> topics, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
        try (Admin admin = cluster.kafka().admin();
                var reader = cluster.kafka().with("fetch.max.wait.ms", 50).consumer()) {
            Map<TopicPartition, Long> ends = Topics.ends(admin, topics);
            reader.assign(ends.keySet());
            long deadline = System.nanoTime() + RunningServer.PATIENCE.toNanos();
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                assertThat(System.nanoTime()).as("reading " + topics).isLessThan(deadline);
                reader.poll(Duration.ofMillis(100)).forEach(visitor);
            }
        }
    }

    private interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    private void query(String sql, RowVisitor visitor) {
        try (Connection database = cluster.database();
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                visitor.visit(rows);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
