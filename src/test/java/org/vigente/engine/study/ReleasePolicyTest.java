package org.vigente.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;

class ReleasePolicyTest {
    @TempDir
    Path folder;

    @Test
    void nothingIsReleasedOrPublicUnlessTheStudySaysSo() {
        for (String form : List.of("", "manual", "false", "{policy: manual}", "{small-counts: 10}")) {
            assertThat(policy(form).automatic()).as(form).isFalse();
            assertThat(policy(form).isPublic()).as(form).isFalse();
        }
        assertThat(policy("{public: true}").automatic()).isFalse();
    }

    @Test
    void everySpellingOfAutomaticHasTheSameGatesOn() {
        for (String form : List.of("automatic", "auto", "true", "{policy: automatic}", "{when: at once}")) {
            ReleasePolicy policy = policy(form);
            assertThat(policy.automatic()).as(form).isTrue();
            assertThat(policy.calendar()).isNull();
            assertThat(policy.gates()).isEqualTo(new ReleasePolicy.GateLimits(0.02, 0.1, 0.25, 0.5, true, true));
        }
    }

    @Test
    void gatesAreSetTogetherOrOneByOne() {
        for (String limit : List.of("5%", "5", "0.05")) {
            assertThat(policy("{policy: auto, max-revision: " + limit + "}")
                            .gates()
                            .events())
                    .isEqualTo(0.05);
        }
        assertThat(policy("{policy: auto, gates: {max-revision: {events: 30%, region: off}, new-warning: off}}")
                        .gates())
                .isEqualTo(new ReleasePolicy.GateLimits(0.02, 0.3, 0.25, Double.POSITIVE_INFINITY, true, false));
        assertThat(policy("{policy: auto, gates: off}").gates().population()).isInfinite();
    }

    @Test
    void aCalendarGivesTheNextTimeInItsZone() {
        Map.of(
                        "daily", "2024-02-11T00:00:00Z",
                        "{when: weekly, day: Friday, at: '9:30'}", "2024-02-16T09:30:00Z",
                        "{when: monthly, day: 31, at: '09:00', zone: America/Montevideo}", "2024-02-29T12:00:00Z",
                        "{policy: automatic, when: quarterly, month: 2, day: 10}", "2024-05-10T00:00:00Z",
                        "{when: yearly, month: 7}", "2024-07-01T00:00:00Z",
                        "{dates: [2025-01-01, 2024-03-01T10:00-03:00, 2024-01-01]}", "2024-03-01T13:00:00Z")
                .forEach((form, next) -> assertThat(policy(form).calendar().next(Instant.parse("2024-02-10T00:00:00Z")))
                        .as(form)
                        .contains(Instant.parse(next)));
        assertThat(policy("{dates: 2020-01-01}").calendar().next(Instant.parse("2024-02-10T00:00:00Z")))
                .isEmpty();
    }

    @Test
    void aMistakeNamesItsLineAndItsFix() {
        Map.of(
                        "sometimes", "manual, automatic",
                        "{polcy: automatic}", "Did you mean 'policy'?",
                        "{policy: manual, when: daily}", "contradicts",
                        "{policy: automatic, at: '09:00'}", "belongs to a calendar",
                        "{when: daily, zone: Salto}", "time zone",
                        "{when: daily, day: 3}", "does not take",
                        "{policy: auto, max-revision: 0.5}", "with %",
                        "{keep-unreleased: long}", "length of time")
                .forEach((form, fix) -> assertThatThrownBy(() -> policy(form))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("line 4", fix));
    }

    private ReleasePolicy policy(String form) {
        Studies.write(folder, "base.csv", "sex,age,population\nfemale,0,10\nmale,0,10\nfemale,50,10\nmale,50,10\n");
        String yaml = "name: a\nhorizon: 2030\nbase: {file: base.csv, date: 2020-01-01}\nrelease: " + form + "\n";
        return ReleasePolicy.of(Studies.load(folder, yaml).definition().options());
    }
}
