package org.vigente.service.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.Waits.until;

import io.quarkus.runtime.ShutdownEvent;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.TimeoutException;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
    @ParameterizedTest
    @CsvSource({
        "api, kafka, false, UP",
        "api, other, false, DOWN",
        "'api,reviser', kafka, false, DOWN",
        "reviser, other, true, UP"
    })
    void aFailingLoopIsAlwaysNamedButFailsReadinessOnlyIfTheProcessNeedsIt(
            String roles, String cause, boolean slow, HealthCheckResponse.Status expected) throws Exception {
        var workers = new Workers(Roles.parse(roles));
        Supplier<Workers.Task> failing = () -> {
            throw new IllegalStateException(
                    cause.equals("kafka") ? new TimeoutException(cause) : new ArithmeticException(cause));
        };
        if (slow) {
            workers.startSlow("loop", failing);
        } else {
            workers.start("loop", failing);
        }
        try {
            until(() -> !workers.failures().isEmpty());

            assertThat(workers.failures()).containsEntry("loop", cause);
            assertThat(workers.call().getStatus()).isEqualTo(expected);
        } finally {
            workers.stop(new ShutdownEvent());
        }
    }
}
