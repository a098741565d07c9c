package org.vigente.service.runs;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.service.RefusalReason;
import org.vigente.service.RefusedException;

/**
 * The one queue for every run of an engine but the reviser's. It leaves the reviser most of the heap, and a core where
 * there are more than two. The next turn goes to the request whose study and caller have been served least.
 */
@Singleton
public class RunQueue {
    static final int MOST_WAITING = 32;
    static final int MOST_OF_ONE_STUDY = 16;
    static final int MOST_OF_ONE_CALLER = 8;

    /** How long a request of many runs keeps its turn while others wait. Giving way costs it the steps it could reuse. */
    static final Duration SLICE = Duration.ofSeconds(2);

    private final Clock clock;
    private final int slots;
    private final long room;
    private final Duration patience;
    private final List<RunTurn> waiting = new ArrayList<>();
    private final List<RunTurn> running = new ArrayList<>();

    /** The sizes of the runs that each has had, for as long as it has a request here. */
    private final Map<String, Long> servedByStudy = new HashMap<>();

    private final Map<String, Long> servedByCaller = new HashMap<>();

    @Inject
    RunQueue(Clock clock) {
        this(
                clock,
                Math.max(2, Runtime.getRuntime().availableProcessors() - 1),
                Runtime.getRuntime().maxMemory() / 3,
                Duration.ofMinutes(10));
    }

    RunQueue(Clock clock, int slots, long room, Duration patience) {
        this.clock = clock;
        this.slots = slots;
        this.room = room;
        this.patience = patience;
    }

    /** The right to run, until it is closed. */
    final class RunTurn implements AutoCloseable {
        private final String study;
        private final Requester requester;
        private long bytes;
        private Instant began = Instant.EPOCH;

        private RunTurn(String study, Requester requester, long bytes) {
            this.study = study;
            this.requester = requester;
            this.bytes = Math.min(bytes, room);
        }

        /**
         * Goes on to another run. If others have waited for a slice, or the run needs more room than there is, it first
         * frees what it holds and waits again. It is not refused then, since the work done would be lost.
         */
        void next(long nextBytes, Runnable free) {
            synchronized (RunQueue.this) {
                long needed = Math.max(bytes, Math.min(nextBytes, room));
                boolean overdue = !waiting.isEmpty() && clock.instant().isAfter(began.plus(SLICE));
                boolean fits = held() - bytes + needed <= room;
                bytes = needed;
                if ((overdue || !fits) && requester.standing() != Requester.RequesterRank.NEVER_WAITS) {
                    free.run();
                    running.remove(this);
                    await(this, false);
                } else {
                    charge(this);
                }
            }
        }

        @Override
        public void close() {
            synchronized (RunQueue.this) {
                running.remove(this);
                waiting.remove(this);
                servedByStudy.keySet().removeIf(name -> present().noneMatch(turn -> turn.study.equals(name)));
                servedByCaller.keySet().removeIf(name -> present().noneMatch(turn -> turn.isOf(name)));
                admit();
            }
        }

        private boolean isOf(String caller) {
            return requester.name().equals(caller);
        }
    }

    /**
     * Waits for a turn, or throws a {@link RefusedException}. Call it outside any transaction.
     *
     * @param bytes the heap that the run will hold; one larger than the queue's room runs alone
     */
    synchronized RunTurn enter(String study, Requester requester, long bytes) {
        var turn = new RunTurn(study, requester, bytes);
        boolean ordinary = requester.standing() == Requester.RequesterRank.ORDINARY;
        if (ordinary
                && (waiting.size() >= MOST_WAITING
                        || waiting.stream()
                                        .filter(other -> other.study.equals(study))
                                        .count()
                                >= MOST_OF_ONE_STUDY
                        || waiting.stream()
                                        .filter(other -> other.isOf(requester.name()))
                                        .count()
                                >= MOST_OF_ONE_CALLER)) {
            throw full();
        }
        // A newcomer starts just ahead of the least served: it goes next, but gains no more by having been away.
        servedByStudy.putIfAbsent(study, lead(servedByStudy));
        servedByCaller.putIfAbsent(requester.name(), lead(servedByCaller));
        if (requester.standing() == Requester.RequesterRank.NEVER_WAITS) {
            running.add(turn);
        } else {
            await(turn, ordinary);
        }
        return turn;
    }

    synchronized int waiting() {
        return waiting.size();
    }

    private void await(RunTurn turn, boolean mayGiveUp) {
        waiting.add(turn);
        admit();
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (waiting.contains(turn)) {
                long left = mayGiveUp ? deadline - System.nanoTime() : Long.MAX_VALUE;
                if (left <= 0) {
                    turn.close();
                    throw full();
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException stopping) {
            turn.close();
            Thread.currentThread().interrupt();
            throw full();
        }
    }

    /** Nobody passes the next in line while it waits for room, or small runs could keep a large one out for ever. */
    private void admit() {
        while (!waiting.isEmpty() && running.size() < slots) {
            RunTurn next = Collections.min(waiting, Comparator.comparingLong(this::served));
            if (held() + next.bytes > room) {
                return;
            }
            waiting.remove(next);
            running.add(next);
            next.began = clock.instant();
            charge(next);
            notifyAll();
        }
    }

    private long served(RunTurn turn) {
        return servedByStudy.getOrDefault(turn.study, 0L) + servedByCaller.getOrDefault(turn.requester.name(), 0L);
    }

    private void charge(RunTurn turn) {
        servedByStudy.merge(turn.study, turn.bytes, Long::sum);
        servedByCaller.merge(turn.requester.name(), turn.bytes, Long::sum);
    }

    private long held() {
        return running.stream().mapToLong(turn -> turn.bytes).sum();
    }

    private Stream<RunTurn> present() {
        return Stream.concat(waiting.stream(), running.stream());
    }

    private static long lead(Map<String, Long> served) {
        return served.values().stream().min(Long::compare).orElse(0L) - 1;
    }

    private static RefusedException full() {
        return new RefusedException(RefusalReason.BUSY, Message.of("runs.queue-full"));
    }
}
