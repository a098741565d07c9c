package org.vigente.engine.stage.calibration;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vigente.engine.Studies;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.engine.stage.calibration.registration.RegisterNowcast;
import org.vigente.engine.stage.calibration.registration.ReportingState;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** Acre's study, and the yardsticks for a register whose final counts are known. */
final class AcreRegisters {
    record MonthEstimate(int month, double estimate, double error) {
        boolean covers(SourceCounts all) {
            return Math.abs(estimate - truth(all, new Period(month, 1))) <= 2 * error;
        }
    }

    private AcreRegisters() {}

    static LoadedStudy load(Path directory, int horizon) {
        return Studies.load(directory, """
                name: acre
                base: {file: %1$s/states_census_population_and_deaths_1980_2010.csv, where: {region: AC}, date: 2010-08-01}
                horizon: %2$d
                observations:
                  - {source: births, kind: births, file: %1$s/acre_births_by_event_and_registration_date_2013_2019.csv}
                  - {source: deaths, kind: deaths, file: %1$s/acre_deaths_by_event_and_registration_date_2006_2019.csv}
                """.formatted(Shared.path("data/brazil").toAbsolutePath(), horizon));
    }

    static double truth(SourceCounts counts, Period period) {
        return counts.blocks().stream()
                .filter(block -> block.period().overlap(period) > 0)
                .mapToDouble(block -> block.total() / (double) counts.kind().unit())
                .sum();
    }

    /** The day's month and the two before it, from the nowcast alone. */
    static List<MonthEstimate> latestMonths(Study study, SourceUse use, Snapshot known, LocalDate day, Steps steps) {
        ReportingState state = ReportingState.of(
                study, StudySource.of(use, study, known), known.counts(use.source(), use.kind()), true, steps);
        Period span = Nowcasting.window(state, state.reach());
        RegisterNowcast fit = RegisterNowcast.of(state.register(), span, state.reach(), 0, null)
                .orElseThrow();
        return IntStream.range(0, 3)
                .map(lag -> Period.monthNumber(day) - lag)
                .mapToObj(month -> {
                    int at = month - span.firstMonth();
                    return new MonthEstimate(
                            month,
                            span.contains(month)
                                    ? fit.estimate(at)
                                    : fit.nowcast().expectation(at),
                            fit.error(at));
                })
                .toList();
    }

    /**
     * A day's news, as a share of the year's events registered before it. It is read from the register, not from the nowcast.
     *
     * <p>A month is expected still to bring what a usual month brings after the same age, or what it lacks of a usual month
     * if that is less. A batch within that says only when the office worked. The news is the day's events beyond it. Usual
     * is the mean of the twelve months before the last three, as registered by that day.
     */
    static double news(SourceCounts all, LocalDate day) {
        Map<Integer, Block> blocks = new HashMap<>();
        all.blocks().forEach(block -> blocks.put(block.period().firstMonth(), block));
        LocalDate eve = day.minusDays(1);
        int now = Period.monthNumber(day);
        double surplus = 0;
        double year = 0;
        for (int month = 12 * day.getYear(); month <= now; month++) {
            double usual = 0;
            double byThisAge = 0;
            for (int earlier = now - 14; earlier < now - 2; earlier++) {
                double known = registered(blocks.get(earlier), eve);
                usual += known / 12;
                byThisAge += Math.min(known, registered(blocks.get(earlier), eve.plusMonths(earlier - month))) / 12;
            }
            double before = registered(blocks.get(month), eve);
            double toCome = Math.max(0, usual - Math.max(byThisAge, before));
            surplus += Math.max(0, registered(blocks.get(month), day) - before - toCome);
            year += before;
        }
        return surplus / year;
    }

    private static double registered(Block month, LocalDate by) {
        var sum = new double[1];
        month.forEach((cell, amount) -> sum[0] += DailyFeed.dayOf(cell).isAfter(by) ? 0 : amount);
        return sum[0];
    }
}
