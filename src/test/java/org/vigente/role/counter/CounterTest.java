package org.vigente.role.counter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Backlog;
import org.vigente.messaging.Changes;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Topics;
import org.vigente.store.counts.Declarations;
import org.vigente.store.counts.SourceTotals;

/** The counter's two loops, with no broker and no database. */
class CounterTest {
    private static final TopicPartition FIRST = new TopicPartition(Topics.LEDGER, 0);
    private static final TopicPartition SECOND = new TopicPartition(Topics.LEDGER, 1);

    private final MockConsumer<byte[], byte[]> ledger = new MockConsumer<>("none");
    private final MockProducer<byte[], byte[]> wakeUps =
            new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
    private final Books books = new Books();
    private final Semaphore declared = new Semaphore(0);
    private Instant now = Instant.EPOCH;
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    private final Waiting intake = new Waiting();
    private final LedgerReader reader =
            new LedgerReader(ledger, books, intake, new Changes(wakeUps), clock, declared::release);

    @BeforeEach
    void assign() {
        ledger.rebalance(List.of(FIRST, SECOND));
    }

    @Test
    void anAmendmentMovesACountAndTheRevisersAreWokenOnPartition0() {
        append(FIRST, 0, entry(Admission.COUNTED, null, death(2019), null));
        append(FIRST, 1, entry(Admission.SUPERSEDED, death(2019), death(2020), null));
        append(SECOND, 0, entry(Admission.COUNTED, null, death(2020), null));

        reader.step();

        assertThat(books.byYear).isEqualTo(Map.of(2019, 0L, 2020, 2L));
        assertThat(books.offsets()).containsExactly(2, 1);
        assertThat(wakeUps.history()).extracting(ProducerRecord::partition).containsExactly(0);
    }

    @Test
    void aRepeatIsBookedAndWakesNobody() {
        append(FIRST, 0, entry(Admission.REPEATED, null, null, null));

        reader.step();

        assertThat(books.totals.repeated()).isEqualTo(1);
        assertThat(wakeUps.history()).isEmpty();
    }

    @Test
    void aCorrectionTakesBackACountAndIsNoMessageReceived() {
        append(FIRST, 0, entry(Admission.COUNTED, null, death(2019), null));
        append(FIRST, 1, entry(Admission.COUNTED, null, death(2019), null));
        append(FIRST, 2, entry(Admission.REPEATED, death(2019), null, Admission.COUNTED));

        reader.step();

        assertThat(books.byYear).isEqualTo(Map.of(2019, 1L));
        assertThat(books.totals).isEqualTo(new SourceTotals("s", "deaths", 2, 1, 1, 0, 0, Instant.EPOCH));
    }

    @Test
    void aBatchThatAnotherCounterOvertookIsDroppedWholeAndReadAgain() {
        append(FIRST, 0, entry(Admission.COUNTED, null, death(2019), null));
        append(SECOND, 0, entry(Admission.COUNTED, null, death(2020), null));
        books.offsets[0] = 1;

        reader.step();
        assertThat(ledger.position(SECOND)).isZero();
        append(SECOND, 0, entry(Admission.COUNTED, null, death(2020), null));
        reader.step();

        assertThat(books.byYear).isEqualTo(Map.of(2020, 1L));
        assertThat(books.offsets()).containsExactly(1, 1);
    }

    @Test
    void anOlderDatabaseIsNoticedThoughNothingArrives() {
        append(FIRST, 0, entry(Admission.COUNTED, null, death(2019), null));
        reader.step();
        books.offsets[0] = 0;

        reader.step();
        assertThat(ledger.position(FIRST)).isEqualTo(1);
        now = now.plusSeconds(3);
        reader.step();

        assertThat(ledger.position(FIRST)).isZero();
    }

    @Test
    void aDeclarationWaitsForIntakeAndThenForTheCounts() throws InterruptedException {
        var span = new Fact.ReportedThrough(null, LocalDate.EPOCH, LocalDate.of(2020, 1, 31));
        append(FIRST, 0, entry(Admission.COUNTED, null, span, null));
        reader.step();
        assertThat(declared.availablePermits()).isEqualTo(1);
        var gate = new DeclarationGate(intake, books, new Changes(wakeUps), declared);

        gate.step();
        intake.through.add(Map.of(0, 1L, 1, 1L));
        gate.step();
        assertThat(books.held).hasSize(1);
        append(SECOND, 0, entry(Admission.REPEATED, null, null, null));
        reader.step();
        gate.step();

        assertThat(books.held).isEmpty();
        assertThat(wakeUps.history()).hasSize(1);
    }

    @Test
    void aBacklogIsNotedBeforeItsCountsAndItsEndAfterThem() {
        intake.messages = 5000;
        append(FIRST, 0, entry(Admission.COUNTED, null, death(2019), null));
        reader.step();
        intake.messages = 0;
        append(FIRST, 1, entry(Admission.COUNTED, null, death(2019), null));
        reader.step();
        assertThat(books.backlogs).containsExactly("5000 at 0", "0 at 2");
    }

    private void append(TopicPartition partition, long offset, LedgerEntry entry) {
        ledger.addRecord(new ConsumerRecord<>(
                partition.topic(), partition.partition(), offset, entry.record(), entry.toBytes()));
    }

    private static Fact death(int year) {
        return new Fact.Count(Cell.in(Period.ofYear(year)).build(), 1);
    }

    private static LedgerEntry entry(Admission outcome, Fact removed, Fact added, Admission corrects) {
        var input = new InputPosition(Topics.DEATHS, 0, 0, Instant.EPOCH);
        Kind kind = added instanceof Fact.ReportedThrough ? null : Kind.DEATHS;
        return new LedgerEntry(
                "s", kind, new byte[1], outcome, removed, added, 0, null, input, RecordState.of(1, added), corrects);
    }

    private static final class Waiting implements Backlog {
        final List<Map<Integer, Long>> through = new ArrayList<>();
        long messages;

        @Override
        public Supplier<Optional<Map<Integer, Long>>> follow() {
            return () -> through.stream().findFirst();
        }

        @Override
        public long beyond(Map<Integer, Long> counted, boolean exactly) {
            return messages;
        }

        @Override
        public void close() {}
    }

    private static final class Books implements CountStore {
        final List<String> backlogs = new ArrayList<>();
        final long[] offsets = new long[2];
        final Map<Integer, Long> byYear = new HashMap<>();
        final List<Declarations.HeldDeclaration> held = new ArrayList<>();
        SourceTotals totals = SourceTotals.none("s", "deaths");

        @Override
        public void open(int partitions) {
            assertThat(partitions).isEqualTo(offsets.length);
        }

        @Override
        public long[] offsets() {
            return offsets.clone();
        }

        @Override
        public boolean add(Batch batch, Map<Integer, Long> from, SortedMap<Integer, Long> to) {
            if (to.keySet().stream().anyMatch(partition -> offsets[partition] != from.get(partition))) {
                return false;
            }
            to.forEach((partition, offset) -> offsets[partition] = offset);
            for (Batch.SourceSums sums : batch.sums()) {
                totals = totals.plus(sums.totals());
                sums.periods()
                        .forEach((period, cells) ->
                                cells.values().forEach(amount -> byYear.merge(period.firstYear(), amount, Long::sum)));
            }
            batch.declarations()
                    .forEach(entry -> held.add(new Declarations.HeldDeclaration(0, entry.partition(), entry.offset())));
            return true;
        }

        @Override
        public void noteBacklog(long messages) {
            backlogs.add(messages + " at " + offsets[0]);
        }

        @Override
        public boolean hasCounted(Map<Integer, Long> ends) {
            return ends.keySet().stream().allMatch(partition -> offsets[partition] >= ends.get(partition));
        }

        @Override
        public List<Declarations.HeldDeclaration> heldDeclarations() {
            return List.copyOf(held);
        }

        @Override
        public void putIntoEffect(List<Declarations.HeldDeclaration> declarations) {
            held.removeAll(declarations);
        }
    }
}
