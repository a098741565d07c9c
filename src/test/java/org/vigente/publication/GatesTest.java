package org.vigente.publication;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.Warning;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.publication.ReleaseMemory.Recalled;

/** One version a week, each with the births of the year in progress. */
class GatesTest {
    private static final ReleasePolicy.GateLimits LIMITS =
            new ReleasePolicy.GateLimits(0.02, 0.1, 0.25, 0.5, true, true);

    private final List<Gates.Judged> versions = new ArrayList<>();
    private final List<Double> births = new ArrayList<>();
    private final List<Release> releases = new ArrayList<>();
    private List<Monitor.Alert> alerts = List.of();
    private LocalDate today = LocalDate.of(2020, 1, 1);

    @Test
    void smallFallsThatAddUpAreHeld() {
        assertThat(week(50_000)).isEmpty();
        assertThat(week(48_000)).isEmpty();
        assertThat(week(46_000)).isEmpty();
        assertThat(week(44_000)).contains("drift");
    }

    @Test
    void aSlowSlideIsHeldAgainstTheForecast() {
        int weeks = 0;
        while (week(50_000 - 300 * weeks).isEmpty() && weeks < 50) {
            weeks++;
        }
        assertThat(weeks).as("the first week that is over 25% down").isEqualTo(42);
    }

    @Test
    void anAlertHalvesTheLimitAndIsAmongTheReasons() {
        week(50_000);
        alerts = List.of(new Monitor.Alert(Monitor.COUNT_JUMP, "civil", "deaths", Message.verbatim("Deaths jumped.")));
        assertThat(week(48_000)).isEmpty();
        assertThat(week(47_000)).isEmpty();
        alerts = List.of(new Monitor.Alert(Monitor.COUNT_JUMP, "civil", "births", Message.verbatim("Births fell.")));
        assertThat(week(46_900)).containsExactly("drift", "count-jump");
    }

    @Test
    void aTotalForTheYearInProgressHoldsEachNewFigureButNotOneThatAPersonAccepted() {
        week(50_000);
        alerts = List.of(new Monitor.Alert(Monitor.PERIOD_NOT_ENDED, "civil", "births", Message.verbatim("A guess.")));
        assertThat(week(50_100)).containsExactly("period-not-ended");
        release("ana");
        assertThat(week(50_100)).isEmpty();
        assertThat(week(50_200)).containsExactly("period-not-ended");
    }

    @Test
    void aRepairPassesButAnOvershootDoesNot() {
        Stream.of(50_000, 47_500, 45_200).forEach(this::week);
        assertThat(week(56_000)).contains("revision");
        assertThat(week(50_200)).isEmpty();
    }

    @Test
    void aPersonWhoReleasesAVersionAcceptsItsLevel() {
        Stream.of(50_000, 46_000, 43_000).forEach(this::week);
        release("ana");
        assertThat(week(42_900)).isEmpty();
    }

    @Test
    void aWarningThatStatesNoShareWeighsByHowFarTheFiguresMove() {
        var first = new Warning("gap", Message.verbatim("3 months"));
        var second = new Warning("other", Message.verbatim("Something else"));
        week(50_000);
        assertThat(week(52_000, first, second)).containsExactly("new-warning", "new-warning");
        assertThat(week(50_001, first)).isEmpty();
        assertThat(week(52_000, new Warning("gap", Message.verbatim("4 months"))))
                .isEmpty();
    }

    private List<String> week(double count, Warning... warnings) {
        today = today.plusWeeks(1);
        births.add(count);
        var block = new ResultBlock(
                ResultTable.INDICATORS,
                Stream.of("main", "total", "2020", "births", "nowcast")
                        .map(List::of)
                        .toList(),
                new double[] {count});
        var version = new Gates.Judged(births.size(), List.of(block), List.of(), List.of(warnings));
        versions.add(version);
        var history = new ReleaseHistory(releases, now());
        ReleaseMemory memory = ReleaseMemory.of(
                history,
                now(),
                number -> List.of(new Recalled(number, "births", 2020, births.get(number - 1), Status.NOWCAST)));
        List<Gates.Hold> holds = new Gates(LIMITS, memory, alerts, today)
                .holds(
                        history.current()
                                .map(entry -> versions.get(entry.version() - 1))
                                .orElse(null),
                        version);
        if (holds.isEmpty()) {
            release(Release.POLICY);
        }
        return holds.stream().map(Gates.Hold::gate).toList();
    }

    private void release(String actor) {
        releases.add(new Release(
                "a",
                releases.size() + 1,
                Release.RELEASE,
                versions.size(),
                "",
                "provisional",
                "routine",
                "",
                actor,
                now(),
                now(),
                null));
    }

    private Instant now() {
        return today.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
}
