package org.vigente.host.health;

import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.vigente.service.workers.Workers;

/** Fails only for what a restart cures: a loop that has died or hangs. Kafka or the database being away is not that. */
@Singleton
@Liveness
public final class LoopHealth implements HealthCheck {
    private final Workers workers;

    LoopHealth(Workers workers) {
        this.workers = workers;
    }

    @Override
    public HealthCheckResponse call() {
        List<String> stalled = workers.stalled();
        HealthCheckResponseBuilder health = HealthCheckResponse.named("loops").status(stalled.isEmpty());
        stalled.forEach(name -> health.withData(name, "stalled"));
        return health.build();
    }
}
