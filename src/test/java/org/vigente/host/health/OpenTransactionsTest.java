package org.vigente.host.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class OpenTransactionsTest {
    private final OpenTransactions open = new OpenTransactions();

    @Test
    void aGapAgesOnlyWhileTheStableOffsetStandsStill() {
        assertThat(seconds(10, 15, 0)).isZero();
        assertThat(seconds(20, 25, 60)).isZero();
        assertThat(seconds(20, 90, 120)).isEqualTo(60);
        assertThat(seconds(20, 99, 400)).isEqualTo(340);
        assertThat(seconds(99, 99, 460)).isZero();
        assertThat(seconds(99, 100, 9000)).isZero();
    }

    private long seconds(long stable, long end, long time) {
        return open.observe("ledger-0", stable, end, Instant.ofEpochSecond(time))
                .toSeconds();
    }
}
