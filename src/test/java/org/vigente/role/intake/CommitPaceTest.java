package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class CommitPaceTest {
    private final CommitPace pace = new CommitPace(0);

    @Test
    void aLoneMessageIsCommittedAtOnceAndThenNothingIs() {
        assertThat(messageAt(0)).isTrue();
        assertThat(pace.isAtRest()).isFalse();

        assertThat(tickAt(30)).isFalse();
        assertThat(pace.isAtRest()).isTrue();
    }

    @Test
    void quickCommitsAreATenthOfASecondApart() {
        messageAt(0);
        messageAt(10);

        assertThat(messageAt(109)).isFalse();
        assertThat(messageAt(110)).isTrue();
    }

    @Test
    void aSlowCommitIsFollowedByTwiceAsMuchWork() {
        messageAt(0);
        messageAt(800);

        assertThat(messageAt(2399)).isFalse();
        assertThat(messageAt(2400)).isTrue();
    }

    @Test
    void aThreadThatHasCaughtUpDoesNotWait() {
        messageAt(0);
        messageAt(800);

        assertThat(tickAt(900)).as("before it has polled").isFalse();
        assertThat(tickAt(925)).isTrue();
    }

    private boolean messageAt(long millis) {
        pace.noteMessage();
        return tickAt(millis);
    }

    private boolean tickAt(long millis) {
        return pace.tick(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
