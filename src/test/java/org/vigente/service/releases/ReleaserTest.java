package org.vigente.service.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.ReleaseCalendar;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.publication.Gates;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.releases.Decisions.Decision;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.VersionRow;

class ReleaserTest {
    private static final Instant START = Instant.parse("2030-01-10T12:00:00Z");
    private static final Instant LATER = START.plus(Duration.ofDays(5));

    private final InMemory study = new InMemory();
    private Instant now = START;
    private ReleasePolicy policy = policy(true, null);
    private List<Monitor.Alert> alerts = List.of();

    @Test
    void anAutomaticPolicyReleasesEachVersionOnce() {
        revise(1000);
        decide();
        revise(1010);

        assertThat(study.history().released()).containsExactly(1, 2);
        assertThat(study.entries).extracting(Release::actor).containsExactly(Release.POLICY, Release.POLICY);
    }

    @Test
    void aManualPolicyReleasesNothing() {
        policy = policy(false, null);
        revise(1000);

        assertThat(study.entries).isEmpty();
        assertThat(study.decisions).isEmpty();
    }

    @Test
    void smallStepsAreHeldOnceTheyAddUpAgainstTheReleasedVersion() {
        revise(1000);
        revise(1030);
        revise(1035);
        revise(1015);

        assertThat(gates(2)).containsExactly("revision");
        assertThat(gates(3)).containsExactly("revision");
        assertThat(study.history().released()).containsExactly(1, 4);
    }

    @Test
    void aCalendarReleasesOnlyTheLatestVersionAndOnlyOnItsDay() {
        policy = policy(true, after -> Optional.of(LATER).filter(after::isBefore));
        revise(1000);
        revise(1001);
        now = LATER.minusSeconds(1);
        releaser().decideDue();
        assertThat(study.entries).isEmpty();

        now = LATER;
        releaser().decideDue();
        assertThat(study.history().released()).containsExactly(2);
    }

    @Test
    void anEmbargoHoldsLaterVersionsUntilItEnds() {
        study.add(study.newVersion(1000), Release.RELEASE, "ana", LATER);
        revise(1001);
        assertThat(gates(2)).containsExactly("embargo");
        assertThat(study.history().released()).isEmpty();

        now = LATER;
        releaser().decideDue();
        assertThat(study.history().released()).containsExactly(1, 2);
    }

    @Test
    void aWithdrawalIsNotUndoneByTheNextVersion() {
        revise(1000);
        study.add(study.versions.get(0), Release.WITHDRAWAL, "ana", now);
        revise(1000);

        assertThat(gates(2)).containsExactly("withdrawal");
    }

    @Test
    void anEntryLostInARestoreMayHaveBeenAWithdrawal() {
        revise(1000);
        study.lostEntries = 1;
        revise(1000);

        assertThat(gates(2)).containsExactly("withdrawal");
    }

    @Test
    void aNewEngineWaitsForAPersonEvenWithTheSameFigures() {
        revise(1000);
        study.engine = "next";
        revise(1000);
        revise(1000);
        assertThat(gates(2)).containsExactly("methods");
        assertThat(gates(3)).containsExactly("methods");

        study.add(study.versions.get(2), Release.RELEASE, "ana", now);
        revise(1000);
        assertThat(study.history().released()).containsExactly(1, 3, 4);
    }

    @Test
    void aSilentSourceHoldsAVersionButAJumpInItsCountsDoesNot() {
        alerts = List.of(new Monitor.Alert(Monitor.COUNT_JUMP, "registry", Message.verbatim("jump")));
        revise(1000);
        alerts = List.of(new Monitor.Alert("silent", "registry", Message.verbatim("silent")));
        revise(1000);

        assertThat(study.history().released()).containsExactly(1);
        assertThat(gates(2)).containsExactly("silent-source");
    }

    private void revise(double population) {
        study.newVersion(population);
        decide();
    }

    private void decide() {
        releaser().decideLatest(today -> alerts);
    }

    private Releaser releaser() {
        return new Releaser(study, policy, now);
    }

    private List<String> gates(int version) {
        return study.decisions.get(version).holds().stream()
                .map(Gates.Hold::gate)
                .toList();
    }

    private static ReleasePolicy policy(boolean automatic, @Nullable ReleaseCalendar calendar) {
        return new ReleasePolicy(
                automatic,
                calendar,
                "provisional",
                new ReleasePolicy.GateLimits(0.02, 0.1, 0.25, 0.5, true, true),
                false,
                5,
                null,
                null);
    }

    private final class InMemory implements ReleaseRecords {
        final List<VersionRow> versions = new ArrayList<>();
        final List<Release> entries = new ArrayList<>();
        final NavigableMap<Integer, Decision> decisions = new TreeMap<>();
        String engine = "this";
        int lostEntries;

        /** The population stands in for the result's digest. */
        VersionRow newVersion(double population) {
            var version = new VersionRow();
            version.parent = versions.isEmpty() ? null : versions.size();
            version.number = versions.size() + 1;
            version.engineVersion = engine;
            version.resultDigest = Double.toString(population);
            version.describe(List.of(), List.of());
            versions.add(version);
            return version;
        }

        void add(VersionRow version, String action, String actor, Instant effective) {
            entries.add(new Release(
                    "study",
                    entries.size() + 1,
                    action,
                    version.number,
                    version.resultDigest,
                    "provisional",
                    "routine",
                    "",
                    actor,
                    now,
                    effective,
                    null));
        }

        @Override
        public Optional<VersionRow> version(int number) {
            return versions.stream().filter(version -> version.number == number).findFirst();
        }

        @Override
        public Optional<VersionRow> latest() {
            return version(versions.size());
        }

        @Override
        public List<ResultBlock> indicators(VersionRow version) {
            return List.of(new ResultBlock(
                    ResultTable.INDICATORS,
                    Stream.of("main", "total", "2029", "population", "estimate")
                            .map(List::of)
                            .toList(),
                    new double[] {Double.parseDouble(version.resultDigest)}));
        }

        @Override
        public List<ResultBlock> calibration(VersionRow version) {
            return List.of();
        }

        @Override
        public List<Monitor.Alert> alerts(VersionRow version, LocalDate today) {
            return alerts;
        }

        @Override
        public ReleaseHistory history() {
            return new ReleaseHistory(entries, now);
        }

        @Override
        public ReleaseHistory withLost(ReleaseHistory stored) {
            return stored;
        }

        @Override
        public int lastEntryNumber() {
            return entries.size() + lostEntries;
        }

        @Override
        public Optional<Decision> due(Instant time) {
            return decisions.descendingMap().values().stream()
                    .filter(decision ->
                            decision.due() != null && !decision.due().isAfter(time))
                    .findFirst();
        }

        @Override
        public void close(int version) {
            decisions
                    .headMap(version, true)
                    .replaceAll((number, decision) -> new Decision(number, decision.holds(), null));
        }

        @Override
        public void postpone(Decision decision) {
            decisions.put(decision.version(), decision);
        }

        @Override
        public void release(VersionRow version, ReleaseHistory history, Releases.ReleaseOrder order) {
            decisions.remove(version.number);
            add(version, order.action(), order.actor(), now);
        }
    }
}
