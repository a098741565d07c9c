package org.vigente.engine.stage.calibration.undercount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.completeness.DeathCompleteness;
import org.vigente.engine.demography.completeness.DeathDistribution;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalCensus;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.calibration.national.YearlySeries;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Study;

/** Death completeness between each two censuses, by {@link DeathCompleteness}, for the whole country and from age 5. */
final class IntercensalDeaths implements Undercount {
    private static final int WIDTH = 5;

    /** Ages beyond this are too often exaggerated to be taken group by group. */
    private static final int OLDEST_OPEN_AGE = 85;

    private static final String UNKNOWN = "completeness-unknown";

    private final List<NationalCensus> censuses;

    IntercensalDeaths(Study study) {
        censuses = NationalCensus.allOf(study).stream()
                .filter(census -> census.bySex() && census.fiveYearLimit() > WIDTH)
                .toList();
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        Study study = inputs.study();
        var schedule = new GroupedSeries(study);
        if (censuses.size() < 2) {
            findings.warn(UNKNOWN, Message.of("stage.needs-two-censuses"));
        }
        double error = 0;
        for (int i = 1; i < censuses.size(); i++) {
            NationalCensus first = censuses.get(i - 1);
            NationalCensus second = censuses.get(i);
            String period = first.date() + " to " + second.date();
            List<DeathCompleteness> bySex = assess(inputs, first, second);
            // To raise one sex alone would put a false gap between them.
            boolean usable = !bySex.isEmpty() && bySex.stream().allMatch(DeathCompleteness::usable);
            if (bySex.isEmpty()) {
                findings.warn(UNKNOWN, Message.of("stage.no-deaths-by-age", first.date(), second.date()));
            }
            for (int sex = 0; sex < bySex.size(); sex++) {
                DeathCompleteness found = bySex.get(sex);
                if (Double.isFinite(found.estimate() + found.low() + found.high())) {
                    findings.record(
                            "completeness_" + Sex.at(sex).label(),
                            period,
                            found.estimate(),
                            found.low(),
                            found.high(),
                            usable);
                }
                if (!found.usable()) {
                    findings.warn(
                            UNKNOWN,
                            Message.of(
                                    "stage.completeness-unknown",
                                    found.reason(),
                                    Sex.at(sex),
                                    first.date(),
                                    second.date()));
                }
                error = usable ? Math.max(error, (found.high() - found.low()) / 2 / found.estimate()) : error;
            }
            for (int year = (int) Math.ceil(first.time() - 0.5); year < second.time() - 0.5; year++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    var box = new GroupedSeries.Box(study.regions().total(), sex, WIDTH, study.ages());
                    schedule.put(box, year, usable ? 1 - bySex.get(sex).estimate() : 0);
                }
            }
        }
        return new Missed(schedule::grid, error);
    }

    /** A year without deaths by sex and age lies on the line between its neighbours. */
    private static List<DeathCompleteness> assess(
            UndercountInputs inputs, NationalCensus first, NationalCensus second) {
        int ages = inputs.study().ages();
        NavigableMap<Integer, ObservedYear> years = new TreeMap<>(inputs.evidence()
                .years(Flow.DEATHS)
                .subMap(first.date().getYear(), true, second.date().getYear(), true));
        years.values()
                .removeIf(year -> !year.seesAll()
                        || !year.states(Breakdown.AGE)
                        || !Objects.requireNonNull(year.breakdowns().get(Breakdown.AGE))
                                .stated()
                                .contains(Breakdown.SEX));
        if (years.isEmpty()) {
            return List.of();
        }
        int open = Math.min(openAge(years.values(), ages), Math.min(first.fiveYearLimit(), second.fiveYearLimit()));
        double length = second.time() - first.time();
        var deaths = new YearlySeries[Sex.COUNT][open / WIDTH + 1];
        Arrays.stream(deaths).forEach(row -> Arrays.setAll(row, group -> new YearlySeries()));
        years.forEach((year, observed) -> {
            double[][] shape = NationalEvents.shape(observed, ages).orElse(new double[Sex.COUNT][ages]);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] groups = grouped(shape[sex], open);
                for (int group = 0; group < groups.length; group++) {
                    deaths[sex][group].put(year, Math.max(0, NationalEvents.total(observed)) * groups[group]);
                }
            }
        });
        List<DeathCompleteness> bySex = new ArrayList<>();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            var died = new double[open / WIDTH + 1];
            var moved = new double[died.length];
            for (int year = first.date().getYear(); year <= second.date().getYear(); year++) {
                double weight = first.overlap(second, year, year + 1) / length;
                double[] migrants = grouped(NationalEvents.netMigrants(inputs.evidence(), year, ages)[sex], open);
                for (int group = 0; group < died.length; group++) {
                    died[group] += weight * deaths[sex][group].at(year);
                    moved[group] += weight * migrants[group];
                }
            }
            bySex.add(DeathCompleteness.assess(
                    new DeathDistribution(first.grouped(sex, open), second.grouped(sex, open), died, moved, length)));
        }
        return bySex;
    }

    /** No group of deaths may be split: the first that is open, or wider than five years, ends the five-year ones. */
    private static int openAge(Collection<ObservedYear> years, int ages) {
        int open = OLDEST_OPEN_AGE;
        for (ObservedYear year : years) {
            List<SourceYear.Cases> stated =
                    Objects.requireNonNull(year.breakdowns().get(Breakdown.AGE)).cases().stream()
                            .filter(cases -> cases.toAge() - cases.fromAge() < ages)
                            .toList();
            open = Math.min(
                    open,
                    stated.stream().mapToInt(SourceYear.Cases::fromAge).max().orElse(0));
            for (SourceYear.Cases cases : stated) {
                open = cases.toAge() - cases.fromAge() > WIDTH ? Math.min(open, cases.fromAge()) : open;
            }
        }
        return open / WIDTH * WIDTH;
    }

    private static double[] grouped(double[] single, int open) {
        var groups = new double[open / WIDTH + 1];
        for (int age = 0; age < single.length; age++) {
            groups[Math.min(age, open) / WIDTH] += single[age];
        }
        return groups;
    }
}
