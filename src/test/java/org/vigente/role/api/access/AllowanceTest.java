package org.vigente.role.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllowanceTest {
    private static final long SECOND = 1_000_000_000L;

    @Test
    void aClientMaySaveUpFiveSecondsAndThenKeepsToItsRate() {
        var allowance = new Allowance(10, 0);

        assertThat(admitted(allowance, 0)).isEqualTo(50);
        assertThat(admitted(allowance, SECOND)).isEqualTo(10);
        assertThat(admitted(allowance, 3600 * SECOND)).isEqualTo(50);
    }

    @Test
    void requestsInProgressAreLimitedHoweverSlowlyTheyCome() {
        var allowance = new Allowance(10, 0);
        for (int i = 0; i < Allowance.MOST_AT_ONCE; i++) {
            assertThat(allowance.begin(i * SECOND)).isTrue();
        }

        assertThat(allowance.begin(3600 * SECOND)).isFalse();
        allowance.end();
        assertThat(allowance.begin(3600 * SECOND)).isTrue();
    }

    private static int admitted(Allowance allowance, long time) {
        int count = 0;
        while (allowance.begin(time)) {
            allowance.end();
            count++;
        }
        return count;
    }
}
