package org.vigente.publication;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vigente.analysis.vintage.RevisionTriangle;
import org.vigente.analysis.vintage.RevisionTriangle.Vintage;
import org.vigente.engine.core.Language;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.formats.write.TriangleCsv;
import org.vigente.publication.Gates.Hold;
import org.vigente.publication.disclosure.SmallCounts;

class ReleaseRulesTest {
    private static final ReleasePolicy.GateLimits LIMITS =
            new ReleasePolicy.GateLimits(0.02, 0.1, 0.25, 0.5, true, true);

    @Test
    void anEmbargoDelaysAReleaseAndAWithdrawalGoesBackToTheOneBefore() {
        List<Release> entries = List.of(
                entry(1, Release.RELEASE, 1, 10, 10),
                entry(2, Release.RELEASE, 3, 20, 30),
                entry(3, Release.WITHDRAWAL, 3, 40, 40));

        assertThat(List.of(9, 10, 29, 30, 39, 40))
                .map(time -> at(entries, time).current().map(Release::version).orElse(0))
                .containsExactly(0, 1, 1, 3, 3, 1);
        assertThat(at(entries, 29).embargoed()).map(Release::number).containsExactly(2);
        assertThat(at(entries, 40).published()).isEqualTo(entries);
    }

    @Test
    void whatIsWithdrawnOrPostponedUnderEmbargoNeverComesOutAtThatTime() {
        Release first = entry(1, Release.RELEASE, 1, 10, 30);

        assertThat(at(List.of(first, entry(2, Release.WITHDRAWAL, 1, 20, 20)), 99)
                        .published())
                .isEmpty();
        List<Release> postponed = List.of(first, entry(2, Release.RELEASE, 1, 20, 50));
        assertThat(at(postponed, 49).published()).isEmpty();
        assertThat(at(postponed, 50).published()).map(Release::number).containsExactly(2);
    }

    @Test
    void eachKindOfFigureHasItsOwnLimit() {
        assertThat(revised("total", "deaths", "estimate", 1000, "estimate", 1100))
                .isEmpty();
        assertThat(revised("total", "deaths", "estimate", 1000, "estimate", 880))
                .map(hold -> Language.ENGLISH.word(hold.message()))
                .containsExactly("Too large a revision: deaths in 2020 would go from 1,000 (version 7) to 880,"
                        + " down 12.0%. The limit is 10%.");
        assertThat(revised("total", "population", "estimate", 1000, "estimate", 1021))
                .hasSize(1);
        assertThat(revised("total", "population", "projection", 1000, "projection", 1200))
                .isEmpty();
        assertThat(revised("total", "births", "projection", 1000, "projection", 1300))
                .hasSize(1);
        assertThat(revised("Salto", "births", "estimate", 1000, "estimate", 1400))
                .isEmpty();
        assertThat(revised("Salto", "births", "estimate", 1000, "estimate", 10_000))
                .hasSize(1);
    }

    @Test
    void aSmallCountMayDifferFromItsForecastByChance() {
        assertThat(revised("total", "births", "projection", 100, "estimate", 125))
                .isEmpty();
        assertThat(revised("total", "births", "projection", 100, "estimate", 135))
                .hasSize(1);
    }

    @Test
    void aTriangleGivesTheMeansOfLastLessFirst() {
        RevisionTriangle triangle = triangle(0);

        assertThat(triangle.revised()).isEqualTo(2);
        assertThat(triangle.meanRevision()).isEqualTo((20 - 10) / 2.0);
        assertThat(triangle.meanAbsoluteRevision()).isEqualTo((20 + 10) / 2.0);
        assertThat(triangle.relativeMeanAbsoluteRevision()).isEqualTo(30.0 / (120 + 190));
        assertThat(TriangleCsv.wide(triangle)).contains("\n2020-02,,200,190,-10\n2020-03,,,50,\n");
        assertThat(TriangleCsv.jdemetra(triangle))
                .startsWith("rev_date,time_period,obs_values\n1970-01-01,2020M01,100\n1970-01-02,2020M01,101\n");
    }

    @Test
    void aPublicTriangleShowsNoSmallDifference() {
        assertThat(triangle(5).periods().get(0).values()).containsExactly(100.0, null, 120.0);
    }

    private static RevisionTriangle triangle(int threshold) {
        return RevisionTriangle.of(
                List.of(
                        new Vintage(1, Instant.EPOCH),
                        new Vintage(2, Instant.ofEpochSecond(86_400)),
                        new Vintage(3, Instant.ofEpochSecond(172_800))),
                List.of(
                        Map.of("2020-01", 100.0),
                        Map.of("2020-01", 101.0, "2020-02", 200.0),
                        Map.of("2020-01", 120.0, "2020-02", 190.0, "2020-03", 50.0)),
                change -> SmallCounts.isSmall(change, threshold));
    }

    private static List<Hold> revised(
            String region, String indicator, String was, double before, String is, double after) {
        return new Gates(LIMITS, ReleaseMemory.NONE, List.of(), LocalDate.of(2021, 1, 1))
                .holds(
                        new Gates.Judged(7, block(region, indicator, was, before), List.of(), List.of()),
                        new Gates.Judged(8, block(region, indicator, is, after), List.of(), List.of()));
    }

    private static List<ResultBlock> block(String region, String indicator, String status, double value) {
        return List.of(new ResultBlock(
                ResultTable.INDICATORS,
                List.of(List.of("main"), List.of(region), List.of("2020"), List.of(indicator), List.of(status)),
                new double[] {value}));
    }

    private static ReleaseHistory at(List<Release> entries, int second) {
        return new ReleaseHistory(entries, Instant.ofEpochSecond(second));
    }

    private static Release entry(int number, String action, int version, int decided, int effective) {
        return new Release(
                "a",
                number,
                action,
                version,
                "",
                "provisional",
                "routine",
                "",
                "admin",
                Instant.ofEpochSecond(decided),
                Instant.ofEpochSecond(effective),
                null);
    }
}
