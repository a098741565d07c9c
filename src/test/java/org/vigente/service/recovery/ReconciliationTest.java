package org.vigente.service.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.LostVersion;
import org.vigente.store.versions.VersionEntry;

class ReconciliationTest {
    private static final Instant MADE = Instant.parse("2030-01-10T12:00:00Z");

    private final Announced announced = new Announced();
    private final BackupOfTwoVersions database = new BackupOfTwoVersions();

    @Test
    void aSoundDatabaseLosesNothing() {
        announced.recorded.add(version(1));
        announced.since.add(version(2));
        announced.begun.add(version(2));
        announced.ends.put("versions", 2L);

        assertThat(new Reconciliation(database).with(announced, List::of)).isEmpty();
        assertThat(database.lost).isEmpty();
        assertThat(database.published).containsEntry("versions", 2L);
    }

    @Test
    void everyNumberThatSubscribersSawStaysTakenEvenWithoutItsManifest() {
        announced.since.addAll(List.of(version(3), version(3)));
        announced.begun.addAll(List.of(version(3), version(4)));
        announced.releases.add(new Announced.ReleaseNumber("study", 1, 3));

        new Reconciliation(database).with(announced, List::of);

        assertThat(database.lost).containsExactly(version(3), version(4));
        assertThat(database.takenReleases).isEqualTo(announced.releases);
    }

    @Test
    void aDeletedVersionIsNotExcusedAsLost() {
        database.stored.remove(1);
        announced.recorded.add(version(1));
        announced.since.add(version(3));
        announced.ends.put("versions", 3L);

        assertThat(new Reconciliation(database).with(announced, () -> List.of(entryOf(3))))
                .isEmpty();
        assertThat(database.lost).isEmpty();
        assertThat(database.published).isEmpty();
    }

    @Test
    void norIsOneThatOnlyItsLogEntryAndItsResultsRemember() {
        database.stored.remove(2);
        announced.begun.add(version(2));

        new Reconciliation(database).with(announced, List::of);

        assertThat(database.lost).isEmpty();
    }

    @Test
    void theLogBringsBackReleasesAndTheFullestAccountOfALoss() {
        var release = new LogEntry(Releases.KIND, "study", 2, new byte[0]);
        var earlierLoss = new LogEntry(
                LostVersion.KIND,
                "study",
                4,
                Encoder.of("vigente.lost", 1).text("result").toBytes());
        announced.since.add(version(4));

        new Reconciliation(database).with(announced, () -> List.of(entryOf(3), earlierLoss, release));

        assertThat(database.lost).containsExactly(version(3), version(4));
        assertThat(database.restored).contains(release);
    }

    private static LostVersion version(int number) {
        return new LostVersion("study", number, number - 1, MADE, 1, "edition", "snapshot", "2", "result");
    }

    private static LogEntry entryOf(int number) {
        Digest any = Digest.of(new byte[0]);
        var entry = new VersionEntry(
                "study",
                number,
                number - 1,
                "",
                MADE,
                1,
                "edition",
                "snapshot",
                "2",
                "result",
                List.of(),
                any,
                any,
                any,
                any,
                any);
        return new LogEntry(VersionEntry.KIND, "study", number, entry.content());
    }

    private static final class BackupOfTwoVersions implements RestoredDatabase {
        final Set<Integer> stored = new HashSet<>(Set.of(1, 2));
        final List<LostVersion> lost = new ArrayList<>();
        final List<LogEntry> restored = new ArrayList<>();
        final List<Announced.ReleaseNumber> takenReleases = new ArrayList<>();
        final Map<String, Long> published = new HashMap<>();

        @Override
        public boolean accountsFor(LostVersion version) {
            return stored.contains(version.number())
                    || lost.stream().anyMatch(known -> known.number() == version.number());
        }

        @Override
        public boolean hasLogged(LostVersion version) {
            return version.number() <= 2;
        }

        @Override
        public void listAsLost(LostVersion version) {
            lost.add(version);
        }

        @Override
        public void restore(LogEntry entry) {
            restored.add(entry);
        }

        @Override
        public boolean logIfLost(Announced.ReleaseNumber release) {
            return takenReleases.add(release);
        }

        @Override
        public void recordPublished(String topic, long nextOffset) {
            published.put(topic, nextOffset);
        }
    }
}
