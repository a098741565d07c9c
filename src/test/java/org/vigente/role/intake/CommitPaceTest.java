package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({"-60000, 100", "400, 100", "1200, 300", "2000, 500", "86400000, 500"})
    void messagesThatHaveWaitedLongAreCommittedLessOften(long waited, long work) {
        messageAt(0);
        messageAt(10);

        assertThat(messageAt(9 + work, waited)).isFalse();
        assertThat(messageAt(10 + work, waited)).isTrue();
    }

    @Test
    void theEndOfABacklogIsCommittedPromptly() {
        messageAt(0);
        messageAt(10);

        assertThat(messageAt(110, 60_000)).isFalse();
        assertThat(tickAt(130)).isFalse();
        assertThat(tickAt(150)).isTrue();
    }

    private boolean messageAt(long millis) {
        return messageAt(millis, 0);
    }

    private boolean messageAt(long millis, long waited) {
        pace.noteMessage(waited);
        return tickAt(millis);
    }

    private boolean tickAt(long millis) {
        return pace.tick(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
