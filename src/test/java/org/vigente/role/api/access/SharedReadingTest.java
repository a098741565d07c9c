package org.vigente.role.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vigente.messaging.Futures;

class SharedReadingTest {
    private final SharedReading<Integer> reading = new SharedReading<>(Duration.ZERO, Duration.ZERO);
    private final AtomicInteger readings = new AtomicInteger();
    private final CompletableFuture<Boolean> mayEnd = new CompletableFuture<>();

    @Test
    void thoseWhoComeDuringAReadingShareTheNextOne() {
        CompletableFuture<Integer> first = waiting();
        List<CompletableFuture<Integer>> later =
                Stream.generate(this::waiting).limit(5).toList();

        mayEnd.complete(true);

        assertThat(first.join()).isEqualTo(1);
        assertThat(later).extracting(CompletableFuture::join).containsOnly(2);
        assertThat(reading.get(readings::incrementAndGet)).isEqualTo(3);
    }

    @Test
    void aFailureKeepsItsTypeAndIsNotRemembered() {
        assertThatThrownBy(() -> reading.get(() -> Integer.valueOf("x"))).isInstanceOf(NumberFormatException.class);

        assertThat(reading.get(readings::incrementAndGet)).isEqualTo(1);
    }

    /** Returns once a new caller waits, in its own reading or for another's. */
    private CompletableFuture<Integer> waiting() {
        var answer = new CompletableFuture<Integer>();
        var caller = new Thread(() -> answer.complete(reading.get(() -> {
            int number = readings.incrementAndGet();
            mayEnd.join();
            return number;
        })));
        caller.start();
        while (caller.getState() != Thread.State.WAITING && caller.getState() != Thread.State.BLOCKED) {
            Futures.pause(1);
        }
        return answer;
    }
}
