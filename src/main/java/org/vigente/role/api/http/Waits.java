package org.vigente.role.api.http;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Futures;
import org.vigente.service.RefusalReason;

/** Has a request wait for another role. It holds no connection meanwhile. */
@Singleton
public final class Waits {
    private final CurrentVertxRequest request;
    private final Clock clock;
    private volatile boolean stopping;

    Waits(CurrentVertxRequest request, Clock clock) {
        this.clock = clock;
        this.request = request;
    }

    /** False if the time runs out first, or if the caller hangs up, so that an abandoned wait keeps no thread. */
    public boolean until(Instant deadline, Duration lookEvery, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            if (stopping) {
                throw RefusalReason.UNAVAILABLE.because(Message.of("api.stopping"));
            }
            if (clock.instant().isAfter(deadline)
                    || request.getCurrent().response().closed()) {
                return false;
            }
            Futures.pause(lookEvery.toMillis());
        }
        return true;
    }

    /** Ends the waits while they can still be answered. */
    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownDelayInitiatedEvent unused) {
        stopping = true;
    }
}
