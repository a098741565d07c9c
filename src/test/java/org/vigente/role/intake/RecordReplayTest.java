package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordBalance;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Topics;

class RecordReplayTest {
    private static final int SEEDS = 3000;
    private static final byte[] HASH = new byte[32];

    /** One record as intake deals with it, with a store that a test may spoil. */
    private static final class Resolved {
        final List<Submission> messages = new ArrayList<>();
        final List<LedgerEntry> entries = new ArrayList<>();
        RecordState store;
        RecordState truth;

        void take(Submission message) {
            messages.add(message);
            entries.add(LedgerEntry.fromBytes(message.entry(HASH, store).toBytes()));
            store = message.after(store);
            truth = message.after(truth);
        }

        /** With the entries as release 0.1.0 wrote them, and the input messages either kept or expired. */
        RecordReplay replayAsOld(boolean inputKept) {
            var replay = new RecordReplay();
            for (int i = 0; i < entries.size(); i++) {
                replay.add(old(entries.get(i)), inputKept ? messages.get(i).said() : null);
            }
            return replay;
        }
    }

    @Test
    void theLedgerAloneGivesTheStateThatTheStoreHad() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Resolved record = sound(new Random(seed));
            var replay = new RecordReplay();
            record.entries.forEach(entry -> replay.add(entry, entry.said()));

            assertThat(replay.state()).as("seed %s", seed).isEqualTo(record.store);
            assertThat(replay.isHarmed()).isFalse();
            assertThat(replay.repair()).isEmpty();
        }
    }

    @Test
    void anOlderLedgerGivesItWithTheInputOrWithTheChangelog() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Resolved record = sound(new Random(seed));
            RecordReplay withInput = record.replayAsOld(true);
            RecordReplay withChangelog = record.replayAsOld(false);
            withChangelog.compareWith(record.store);

            for (RecordReplay replay : List.of(withInput, withChangelog)) {
                assertThat(replay.state()).as("seed %s", seed).isEqualTo(record.store);
                assertThat(replay.isGuessed()).isFalse();
                assertThat(replay.repair()).isEmpty();
            }
        }
    }

    @Test
    void withNeitherEachChangeIsTakenForARevision() {
        var record = new Resolved();
        List.of(message(1, 30), message(1, 30), message(5, 31)).forEach(record::take);

        RecordReplay replay = record.replayAsOld(false);

        assertThat(replay.state()).isEqualTo(message(2, 31).said());
        assertThat(replay.isGuessed()).isTrue();
    }

    @Test
    void aRepairLeavesTheWinnerCountedOnceAfterAbortedWritesOrALostStore() {
        int harmed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            var random = new Random(seed);
            var record = new Resolved();
            for (int round = 0; round < 3; round++) {
                List<Submission> batch = List.of(any(random), any(random)).subList(0, 1 + random.nextInt(2));
                if (random.nextInt(3) == 0) {
                    batch.forEach(aborted -> record.store = aborted.after(record.store));
                } else if (random.nextInt(3) == 0) {
                    record.store = null;
                }
                batch.forEach(record::take);
            }
            RecordReplay replay = record.replayAsOld(true);
            harmed += replay.isHarmed() ? 1 : 0;

            List<LedgerEntry> corrections = replay.repair();

            var balance = new RecordBalance();
            record.entries.forEach(entry -> balance.add(old(entry)));
            corrections.forEach(entry -> balance.add(LedgerEntry.fromBytes(entry.toBytes())));
            Fact winner = record.truth.standing();
            assertThat(balance.times()).as("seed %s", seed).isEqualTo(winner == null ? Map.of() : Map.of(winner, 1));
            assertThat(balance.harm()).as("seed %s", seed).isNull();
            assertThat(replay.state().standing()).isEqualTo(winner);
            assertThat(replay.repair()).as("a second repair").isEmpty();
        }
        assertThat(harmed).isGreaterThan(SEEDS / 3);
    }

    @Test
    void aLostRecordWhoseInputHasExpiredIsForgottenSoThatItCountsWhenSentAgain() {
        var record = new Resolved();
        record.store = message(1, 30).said();
        record.take(message(1, 30));
        RecordReplay replay = record.replayAsOld(false);
        replay.compareWith(record.store);

        assertThat(replay.repair()).isEmpty();
        assertThat(replay.isHarmed()).isTrue();
        assertThat(replay.state()).isNull();
    }

    private static Resolved sound(Random random) {
        var record = new Resolved();
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            record.take(any(random));
        }
        return record;
    }

    private static Submission any(Random random) {
        return message(random.nextInt(4), random.nextInt(5) == 0 ? -1 : 30 + random.nextInt(3));
    }

    /** A negative age stands for a retraction. */
    private static Submission message(long revision, int age) {
        Fact fact = age < 0
                ? null
                : new Fact.Count(Cell.in(Period.ofYear(2020)).age(age, 1).build(), 1);
        return new Submission(
                "s", Kind.DEATHS, revision, fact, null, new InputPosition(Topics.DEATHS, 0, 0, Instant.EPOCH));
    }

    private static LedgerEntry old(LedgerEntry entry) {
        return new LedgerEntry(
                entry.source(),
                entry.kind(),
                HASH,
                entry.outcome(),
                entry.removed(),
                entry.added(),
                entry.conflicts(),
                null,
                entry.input(),
                null,
                null);
    }
}
