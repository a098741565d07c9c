package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RevisionThreadsTest {
    private final Semaphore finish = new Semaphore(0);

    @Test
    void aStudyHasOneThreadAtMostUntilItsCheckIsCollected() throws Exception {
        try (var threads = new RevisionThreads(2, Duration.ZERO)) {
            threads.start("a", finish::acquireUninterruptibly);
            assertThat(List.of(threads.hasRoomFor("a"), threads.hasRoomFor("b")))
                    .containsExactly(false, true);
            threads.start("b", finish::acquireUninterruptibly);
            assertThat(threads.hasRoomFor("c")).isFalse();

            finish.release(2);
            while (!threads.studies().isEmpty()) {
                threads.collect();
                Thread.sleep(1);
            }
            assertThat(threads.hasRoomFor("a")).isTrue();
        }
    }

    @Test
    void closingWaitsForARevisionThatIgnoresItsInterruption() throws Exception {
        var begun = new CountDownLatch(1);
        var interrupted = new CountDownLatch(1);
        var threads = new RevisionThreads(1, Duration.ZERO);
        threads.start("a", () -> {
            begun.countDown();
            try {
                finish.acquire();
            } catch (InterruptedException ignored) {
                interrupted.countDown();
                finish.acquireUninterruptibly();
            }
        });
        begun.await();

        var closing = new Thread(threads::close);
        closing.start();
        interrupted.await();
        closing.join(200);

        assertThat(closing.isAlive()).isTrue();
        finish.release();
        closing.join();
    }
}
