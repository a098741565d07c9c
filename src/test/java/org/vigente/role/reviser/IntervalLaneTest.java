package org.vigente.role.reviser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vigente.service.runs.RunSize;
import org.vigente.store.versions.StoredIntervals;

class IntervalLaneTest {
    private static final Map<String, Long> STEPS =
            Map.of("vast", 90_000_000L, "large", 12_000_000L, "a", 800_000L, "b", 40_000L);

    @Test
    void longDrawsNeverEnterTheLaneOfTheShortAndStudiesTakeTurnsInEach() {
        assertThat(order(false)).containsExactly("b", "a", "b", "a");
        assertThat(order(true)).containsExactly("large", "vast", "large", "vast");
    }

    /** Every study always has something due, and the larger ones have waited longer. */
    private static List<String> order(boolean forLong) {
        var lane = new IntervalLane(forLong);
        List<StoredIntervals.Due> due = Stream.of("vast", "large", "a", "b")
                .map(study -> new StoredIntervals.Due(1, 0, study, 1))
                .toList();
        return Stream.generate(() -> lane.next(due, one -> new RunSize(1, STEPS.get(one.study())))
                        .orElseThrow()
                        .study())
                .limit(4)
                .toList();
    }
}
