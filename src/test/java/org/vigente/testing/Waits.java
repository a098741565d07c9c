package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.concurrent.Callable;
import org.vigente.messaging.Futures;

/** Waits for what happens in the background, for as long as {@link RunningServer#PATIENCE}. */
public final class Waits {
    private Waits() {}

    public static void until(Callable<Boolean> done) throws Exception {
        until(done, () -> "the time");
    }

    /** The same, with something to print if it never happens. */
    public static void until(Callable<Boolean> done, Callable<String> context) throws Exception {
        Instant deadline = Instant.now().plus(RunningServer.PATIENCE);
        while (!done.call()) {
            assertThat(Instant.now()).as(context.call()).isBefore(deadline);
            Futures.pause(100);
        }
    }
}
