package org.vigente.host.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import org.junit.jupiter.api.Test;

class MetersTest {
    @Test
    void aSourceThatIsNoLongerAmongTheLargestLosesItsSeries() {
        var registry = new SimpleMeterRegistry();
        var meters = new Meters(registry);
        meters.set("lag.messages", 3);
        meters.set("messages.total", 1, "source", "small");
        meters.set("messages.total", 2, "source", "large");

        meters.replace(List.of("messages.total"), () -> meters.set("messages.total", 5, "source", "large"));

        assertThat(registry.get("vigente.messages.total").functionCounters())
                .singleElement()
                .satisfies(counter -> assertThat(counter.count()).isEqualTo(5));
        assertThat(registry.get("vigente.lag.messages").gauge().value()).isEqualTo(3);
    }
}
