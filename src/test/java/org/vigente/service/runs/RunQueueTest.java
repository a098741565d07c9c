package org.vigente.service.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vigente.service.RefusalReason;
import org.vigente.service.RefusedException;

@Timeout(60)
class RunQueueTest {
    private static final long ROOM = 100;

    private final List<String> served = new CopyOnWriteArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private RunQueue queue = new RunQueue(Clock.systemUTC(), 1, ROOM, Duration.ofMinutes(1));

    @Test
    void aCallerWithManyRequestsTakesTurnsWithOneWhoHasFew() throws Exception {
        RunQueue.RunTurn first = queue.enter("s", Requester.named("many"), 10);
        for (String caller : List.of("many", "many", "many", "few", "few")) {
            join("s", caller, 10);
        }

        finish(first);

        assertThat(served).containsExactly("s/few", "s/many", "s/few", "s/many", "s/many");
    }

    @Test
    void aBusyStudyDoesNotKeepAnotherWaiting() throws Exception {
        RunQueue.RunTurn first = queue.enter("busy", Requester.named("a"), 10);
        join("busy", "a", 10);
        join("busy", "a", 10);
        join("quiet", "a", 10);

        finish(first);

        assertThat(served).startsWith("quiet/a");
    }

    @Test
    void oneCallerIsRefusedWhileThereIsRoomForOthersAndTheReviserNeverWaits() throws Exception {
        RunQueue.RunTurn first = queue.enter("s", Requester.named("a"), ROOM);
        for (int i = 0; i < RunQueue.MOST_OF_ONE_CALLER; i++) {
            join("s", "a", 1);
        }

        assertRefused("other", "a");
        join("s", "b", 1);
        queue.enter("s", Requester.REVISER, ROOM).close();
        assertThat(served).isEmpty();
        finish(first);
        assertThat(served).hasSize(RunQueue.MOST_OF_ONE_CALLER + 1);
    }

    @Test
    void aStudyAndTheWholeQueueHaveBounds() throws Exception {
        RunQueue.RunTurn first = queue.enter("s", Requester.named("a"), 1);
        for (int i = 0; i < RunQueue.MOST_OF_ONE_STUDY; i++) {
            join("s", "caller " + i, 1);
        }
        assertRefused("s", "new");
        while (queue.waiting() < RunQueue.MOST_WAITING) {
            join("study " + queue.waiting(), "caller " + queue.waiting(), 1);
        }
        assertRefused("new", "new");
        finish(first);
    }

    @Test
    void aRunLargerThanTheRoomRunsAloneAndSmallOnesDoNotPassIt() throws Exception {
        queue = new RunQueue(Clock.systemUTC(), 4, ROOM, Duration.ofMinutes(1));
        RunQueue.RunTurn first = queue.enter("s", Requester.named("a"), 10);
        join("s", "b", 10 * ROOM);
        join("s", "a", 10);

        assertThat(served).isEmpty();
        finish(first);
        assertThat(served).containsExactly("s/b", "s/a");
    }

    @Test
    void aLongRequestFreesItsMemoryAndGivesWayAfterItsSlice() throws Exception {
        var now = new AtomicReference<>(Instant.EPOCH);
        queue = new RunQueue(((InstantSource) now::get).withZone(ZoneOffset.UTC), 1, ROOM, Duration.ofMinutes(1));
        RunQueue.RunTurn first = queue.enter("s", Requester.named("long"), 10);
        join("s", "short", 10);

        first.next(10, () -> served.add("freed"));
        assertThat(served).isEmpty();
        now.set(Instant.EPOCH.plus(RunQueue.SLICE).plusMillis(1));
        first.next(10, () -> served.add("freed"));
        assertThat(served).containsExactly("freed", "s/short");
        finish(first);
    }

    @Test
    void aRequestWhoseTurnDoesNotComeIsRefusedAndLeavesTheQueue() {
        queue = new RunQueue(Clock.systemUTC(), 1, ROOM, Duration.ofMillis(1));
        queue.enter("s", Requester.named("a"), 1);

        assertRefused("s", "b");
        assertThat(queue.waiting()).isZero();
    }

    private void assertRefused(String study, String caller) {
        assertThatThrownBy(() -> queue.enter(study, Requester.named(caller), 1))
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(RefusalReason.BUSY));
    }

    /** Returns once the request waits. */
    private void join(String study, String caller, long bytes) throws InterruptedException {
        int before = queue.waiting();
        var thread = new Thread(() -> {
            RunQueue.RunTurn turn = queue.enter(study, Requester.named(caller), bytes);
            served.add(study + "/" + caller);
            turn.close();
        });
        threads.add(thread);
        thread.start();
        while (queue.waiting() == before) {
            Thread.sleep(1);
        }
    }

    private void finish(RunQueue.RunTurn first) throws InterruptedException {
        first.close();
        for (Thread thread : threads) {
            thread.join();
        }
    }
}
