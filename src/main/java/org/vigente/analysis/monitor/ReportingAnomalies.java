package org.vigente.analysis.monitor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.MonthlyExpectation;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Warning;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.engine.stage.calibration.registration.RegisterNowcast;
import org.vigente.engine.stage.calibration.registration.RegisteredEvents;
import org.vigente.engine.stage.calibration.registration.RegistrationProgress;
import org.vigente.engine.stage.calibration.registration.ReportingState;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** What is amiss in a source's latest reports, in plain words. None of it enters a result. */
public final class ReportingAnomalies {
    private static final int MONTHS_WATCHED = 3;
    private static final int LEAST_HISTORY = 12;
    private static final int YEARS_COMPARED = 6;
    private static final double JUMP_DEVIATIONS = 4;
    private static final double LEAST_JUMP = 0.1;

    /** A silence in which fewer events than this were expected is chance. */
    private static final double CHANCE_EVENTS = 10;

    private final Study study;
    private final SourceCounts counts;
    private final ReportingState reporting;
    private final Message subject;

    public ReportingAnomalies(Study study, SourceUse use, Snapshot snapshot) {
        this.study = study;
        this.counts = snapshot.counts(use.source(), use.kind());
        this.reporting = ReportingState.of(study, StudySource.of(use, study, snapshot), counts, true, new Steps());
        this.subject = Message.of("monitor.subject", use.kind(), use.source());
    }

    /** Only a source that sends events can fall silent: a table's last period is simply where it ends. */
    public Optional<Message> silence(LocalDate today) {
        if (!isLive() || reporting.span().endMonth() >= study.timeline().observedUntil()) {
            return Optional.empty();
        }
        Period span = reporting.span();
        RegistrationProgress reach = reporting.reach();
        int period = latestPeriod();
        boolean dated = reach != null && reach.last() >= span.endMonth() - 1 && period == 1;
        int last = dated ? Objects.requireNonNull(reach).last() : span.endMonth() - 1;
        // A dated source has the month after a month to send it; an undated one has its lag.
        int overdue = Period.monthNumber(today)
                - last
                - period
                - (dated ? 1 : reporting.source().use().lagMonths());
        if (overdue <= 0 || overdue * ReportingState.typical(reporting.register(), span) < CHANCE_EVENTS) {
            return Optional.empty();
        }
        return Optional.of(Message.of("monitor.source-silent", subject, Period.yearMonth(last)));
    }

    /** Whether this source is still sending events, and has later ones than a silent source. */
    boolean goesOnAfter(ReportingAnomalies silent, LocalDate today) {
        return isLive()
                && silence(today).isEmpty()
                && reporting.span().endMonth() > silent.reporting.span().endMonth();
    }

    Message succeededBy(String source) {
        return Message.of("monitor.source-succeeded", subject, source);
    }

    Optional<Message> totalNotEnded(LocalDate today) {
        return runningTotal(counts, today)
                .filter(period -> period.endMonth() <= study.timeline().observedUntil())
                .map(period -> Message.of("monitor.period-not-ended", subject, period));
    }

    /** An imported total of births or deaths for a period that is still running can only be a part, or a guess. */
    static Optional<Period> runningTotal(SourceCounts counts, LocalDate today) {
        return counts.blocks().stream()
                .map(Block::period)
                .filter(period -> isVital(counts) && period.months() > 1 && period.contains(Period.monthNumber(today)))
                .filter(period -> counts.imported().monthsOf(period) == period.months())
                .findFirst();
    }

    /** The regions that are still silent in the last month covered. */
    public List<Message> silentRegions() {
        return reporting.outages().stream()
                .filter(outage -> outage.period().endMonth() == reporting.span().endMonth())
                .map(outage -> Message.of(
                        "monitor.region-silent",
                        subject,
                        study.regions().name(outage.region()),
                        Period.yearMonth(outage.period().firstMonth())))
                .toList();
    }

    /** The latest months, or the latest year, that are far from what the earlier ones led one to expect. */
    public List<Message> jumps() {
        if (isEmpty() || !isVital(counts)) {
            return List.of();
        }
        Set<Integer> apart = uncoveredRegions();
        reporting.outages().forEach(outage -> apart.add(outage.region()));
        RegisteredEvents register = reporting.register().where(count -> !apart.contains(count.place()));
        return latestPeriod() == 1 ? monthlyJumps(register) : yearlyJump(register);
    }

    /** A table of some regions alone is no fall, nor is the year after it a rise. */
    private Set<Integer> uncoveredRegions() {
        Set<Integer> uncovered = new TreeSet<>();
        int last = reporting.span().endMonth() - 1;
        for (int month : new int[] {last, Math.max(0, last - 12)}) {
            boolean[] covered = reporting.source().regionsCovered(study.regions(), new Period(month, 1));
            IntStream.range(0, covered.length)
                    .filter(region -> !covered[region])
                    .forEach(uncovered::add);
        }
        // Events of no known region go with the whole country.
        if (!uncovered.isEmpty()) {
            uncovered.add(study.regions().count());
        }
        return uncovered;
    }

    private List<Message> monthlyJumps(RegisteredEvents register) {
        int last = reporting.span().endMonth() - 1;
        RegistrationProgress reach = reporting.reach();
        RegistrationProgress known = reach == null || reach.last() < last - MONTHS_WATCHED
                ? new RegistrationProgress(last, last, null, last + 1, List.of())
                : reach;
        Period span = Nowcasting.window(reporting, known);
        List<Message> jumps = new ArrayList<>();
        RegisterNowcast.of(register, span, known, 0, null).ifPresent(fit -> {
            for (int i = Math.max(LEAST_HISTORY, span.months() - MONTHS_WATCHED); i < span.months(); i++) {
                var month = new Period(span.firstMonth() + i, 1);
                if (reporting.source().coverage().covers(month.firstMonth())) {
                    jump(
                                    Message.of("monitor.in", month),
                                    i < fit.nowcast().months()
                                            ? Math.max(
                                                    fit.nowcast().estimate(i)
                                                            - fit.nowcast().overdue(i),
                                                    fit.nowcast().reported(i) + fit.since()[i])
                                            : fit.estimate(i),
                                    fit.nowcast().expectation(i),
                                    fit.nowcast().expectationError(i))
                            .ifPresent(jumps::add);
                }
            }
        });
        return jumps.isEmpty() && known.equals(reach) ? arrivalJump(register, known) : jumps;
    }

    /** The nowcast takes a burst of registrations for prompt reporting, but it may be a batch sent twice. */
    private List<Message> arrivalJump(RegisteredEvents register, RegistrationProgress reach) {
        NavigableMap<Integer, Double> months = register.registrations();
        double[] series = months.isEmpty() ? new double[0] : RegistrationProgress.series(months, reach.closed());
        if (series.length <= LEAST_HISTORY) {
            return List.of();
        }
        MonthlyExpectation expected = RegistrationProgress.expect(series, reach.closed());
        double seen = Math.max(series[series.length - 1], expected.mean());
        return jump(
                        Message.of("monitor.registered-in", Period.yearMonth(reach.closed())),
                        seen,
                        expected.mean(),
                        expected.error())
                .stream()
                .toList();
    }

    /** The year before, moved by the usual change. */
    private List<Message> yearlyJump(RegisteredEvents register) {
        List<Period> runs = reporting.source().coverage().runs();
        Period run = runs.get(runs.size() - 1);
        int years = Math.min(YEARS_COMPARED + 1, run.months() / 12);
        if (years < 3) {
            return List.of();
        }
        double[] months = register.occurred(new Period(run.endMonth() - 12 * years, 12 * years));
        var totals = new double[years];
        Arrays.setAll(totals, year -> Sums.of(months, 12 * year, 12 * year + 12));
        var changes = new double[years - 2];
        Arrays.setAll(changes, year -> totals[year + 1] - totals[year]);
        double expected = Math.max(0, totals[years - 2] + Summaries.median(changes));
        double error = Math.max(Summaries.robustDeviation(changes), Math.sqrt(2 * expected));
        return jump(Message.of("monitor.in", new Period(run.endMonth() - 12, 12)), totals[years - 1], expected, error)
                .stream()
                .toList();
    }

    private Optional<Message> jump(Message when, double seen, double expected, double error) {
        if (Math.abs(seen - expected) > Math.max(JUMP_DEVIATIONS * Math.max(1, error), LEAST_JUMP * expected)) {
            return Optional.of(Message.of(
                    "monitor.count-jump", subject, Warning.rounded(seen, 0), when, Warning.rounded(expected, 0)));
        }
        return Optional.empty();
    }

    private static boolean isVital(SourceCounts counts) {
        return counts.kind() == Kind.BIRTHS || counts.kind() == Kind.DEATHS;
    }

    private boolean isLive() {
        return !isEmpty() && !counts.imported().covers(reporting.span().endMonth() - 1);
    }

    private boolean isEmpty() {
        return reporting.source().coverage().extents().isEmpty();
    }

    /** The length in months of the period that is densest in the last year. */
    private int latestPeriod() {
        var year = new Period(Math.max(0, reporting.span().endMonth() - 12), 12);
        return reporting.source().blocks().stream()
                .filter(block -> block.period().overlap(year) > 0)
                .max(Comparator.comparingLong(
                        block -> Math.abs(block.total()) / block.period().months()))
                .map(block -> block.period().months())
                .orElse(1);
    }
}
