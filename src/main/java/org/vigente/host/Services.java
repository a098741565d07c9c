package org.vigente.host;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.enterprise.inject.Any;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Futures;
import org.vigente.role.intake.Intake;
import picocli.CommandLine.ExitCode;

/** The Quarkus application, which holds the roles. A process runs it once, on a thread of its own. */
public final class Services implements QuarkusApplication {
    private static final CompletableFuture<Boolean> READY = new CompletableFuture<>();
    private static final CompletableFuture<Exit> EXIT = new CompletableFuture<>();

    private final Intake intake;

    /** How the application ended. */
    record Exit(int code, @Nullable Throwable failure) {}

    Services(@Any Intake intake) {
        this.intake = intake;
    }

    static void launch() {
        new Thread(Services::runQuarkus, "services").start();
    }

    /** False if the application ended before it was ready. */
    static boolean awaitReady() {
        return READY.join();
    }

    static Exit awaitExit() {
        return EXIT.join();
    }

    static void stop() {
        // Asked again and again, because Quarkus forgets a request that comes while it boots.
        for (int attempt = 0; attempt < 600 && !EXIT.isDone(); attempt++) {
            Quarkus.asyncExit();
            EXIT.copy()
                    .completeOnTimeout(new Exit(0, null), 100, TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    @Override
    public int run(String... arguments) {
        var watcher = new Thread(this::reportReadiness, "readiness");
        watcher.setDaemon(true);
        watcher.start();
        Quarkus.waitForExit();
        return 0;
    }

    private void reportReadiness() {
        while (!READY.isDone()) {
            if (intake.isReady()) {
                READY.complete(true);
            }
            Futures.pause(50);
        }
    }

    private static void runQuarkus() {
        try {
            Quarkus.run(Services.class, (code, failure) -> EXIT.complete(new Exit(code, failure)));
        } finally {
            EXIT.complete(new Exit(ExitCode.SOFTWARE, null));
            READY.complete(false);
        }
    }
}
