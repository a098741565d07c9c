package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/**
 * How a source of events stands: the months that can be estimated from it, how far registration has got, and the
 * regions that fell silent.
 *
 * @param reach null if it has no registration dates
 * @param key covers the source's counts and everything here
 */
public record ReportingState(
        StudySource source,
        RegisteredEvents register,
        @Nullable RegistrationProgress reach,
        List<Outage> outages,
        Digest key) {
    /** A thin month counts once it has this share of what is usually registered by then. */
    private static final double BEGUN_SHARE = 0.05;

    private static final double NEXT_TO_NOTHING = 3;
    private static final int RECENT_MONTHS = 3;

    private static final double UNFINISHED_SHARE = 0.9;
    private static final double USUAL_SHARE = 0.75;

    /** Takes in the thin latest months only if they will be {@code nowcast}. */
    public static ReportingState of(
            Study study, StudySource source, SourceCounts counts, boolean nowcast, Steps steps) {
        RegisteredEvents register = RegisteredEvents.read(study, source, Cell.NO_TEXT, steps);
        int until = study.timeline().observedUntil();
        Digest key = Steps.key(study.frameDigest(), source.digest(), counts.digest(), until, nowcast);
        return steps.run("reporting " + source.name() + " " + counts.kind().label(), key, notes -> {
            List<Period> runs = source.coverage().runs();
            if (runs.isEmpty()) {
                return new ReportingState(source, register, null, List.of(), key);
            }
            Period latest = runs.get(runs.size() - 1);
            int declaredEnd =
                    counts.declared().stream().mapToInt(Period::endMonth).max().orElse(0);
            RegistrationProgress reach = RegistrationProgress.of(register, typical(register, latest), declaredEnd)
                    .orElse(null);
            int end = latest.endMonth();
            boolean live = !counts.imported().covers(end - 1);
            Coverage coverage = source.coverage();
            if (reach != null && nowcast) {
                int thinEnd = Math.min(until, thinEnd(register, latest, reach, live));
                coverage = thinEnd > end
                        ? coverage.union(new Coverage(List.of(Coverage.Extent.whole(new Period(end, thinEnd - end)))))
                        : coverage;
            } else if (reach == null && live && end > declaredEnd && end < until && isUnfinished(register, latest)) {
                coverage = coverage.before(end - 1);
            }
            if (isVital(counts)
                    && counts.declared().isEmpty()
                    && !coverage.extents().isEmpty()) {
                coverage = withOutages(coverage, register, source.blocks());
            }
            var seen = new StudySource(source.use(), source.blocks(), coverage);
            return new ReportingState(seen, register, reach, outages(seen, counts, register, reach), key);
        });
    }

    /** From the first month covered to the last. There must be one. */
    public Period span() {
        return span(source);
    }

    /** The median month of the last two years of a period. */
    public static double typical(RegisteredEvents register, Period period) {
        int months = Math.min(24, period.months());
        return Summaries.median(register.occurred(new Period(period.endMonth() - months, months)));
    }

    private static Period span(StudySource source) {
        List<Period> runs = source.coverage().runs();
        int first = runs.get(0).firstMonth();
        return new Period(first, runs.get(runs.size() - 1).endMonth() - first);
    }

    /** A later month is covered if about as little is usually known of it by now, or if events are still coming in. */
    private static int thinEnd(RegisteredEvents register, Period covered, RegistrationProgress reach, boolean live) {
        int month = covered.endMonth();
        int months = Math.min(12, covered.months());
        var recent = new Period(month - months, months);
        RegisteredEvents monthly = register.where(count -> count.period().months() == 1 && count.registered() >= 0);
        if (Sums.of(monthly.occurred(recent)) < Sums.of(register.occurred(recent)) / 2) {
            return month;
        }
        boolean lastIsSolid = register.registrations().getOrDefault(reach.last(), 0.0)
                >= Math.max(NEXT_TO_NOTHING, BEGUN_SHARE * typical(register, covered));
        int reached = lastIsSolid || reach.open() != null ? reach.last() : reach.closed();
        boolean current = live && reach.closed() - month < RECENT_MONTHS;
        for (; month <= reach.last(); month++) {
            int delay = reach.last() - month;
            RegisteredEvents prompt =
                    monthly.where(count -> count.registered() - count.period().firstMonth() <= delay);
            double usual = Sums.of(prompt.occurred(recent)) / months;
            double known = prompt.occurred(new Period(month, 1))[0];
            boolean begun = known >= Math.max(NEXT_TO_NOTHING, BEGUN_SHARE * usual);
            if (!begun && !(month <= reached && (current || usual < NEXT_TO_NOTHING))) {
                break;
            }
        }
        return month;
    }

    /** Months that look implausible only because some regions are silent in them are covered, for the others. */
    private static Coverage withOutages(Coverage coverage, RegisteredEvents register, List<Block> blocks) {
        int first = coverage.runs().get(0).firstMonth();
        SortedSet<Integer> doubtful = new TreeSet<>();
        blocks.stream()
                .map(Block::period)
                .filter(period ->
                        period.months() == 1 && period.firstMonth() > first && !coverage.covers(period.firstMonth()))
                .forEach(period -> doubtful.add(period.firstMonth()));
        if (doubtful.isEmpty() || register.regions() == 1) {
            return coverage;
        }
        var span = new Period(first, doubtful.last() + 1 - first);
        List<Outage> outages = Outage.find(register, span, month -> doubtful.contains(month) || coverage.covers(month));
        List<Coverage.Extent> added = new ArrayList<>();
        for (int month : doubtful) {
            List<Integer> silent = outages.stream()
                    .filter(outage -> outage.period().contains(month))
                    .map(Outage::region)
                    .toList();
            if (!silent.isEmpty()) {
                RegisteredEvents others = register.where(count -> !silent.contains(count.place()));
                var period = new Period(month, 1);
                if (others.occurred(period)[0] >= USUAL_SHARE * typical(others, new Period(first, month - first))) {
                    added.add(Coverage.Extent.whole(period));
                }
            }
        }
        return coverage.union(new Coverage(added));
    }

    /** Without dates, a last month that is clearly short, with nothing after it, is still being sent. */
    private static boolean isUnfinished(RegisteredEvents register, Period covered) {
        int months = Math.min(RegistrationProgress.MONTHS_COMPARED, covered.months());
        double[] series = register.occurred(new Period(covered.endMonth() - months, months));
        return RegistrationProgress.endsShort(series, covered.endMonth() - 1)
                && series[months - 1] < UNFINISHED_SHARE * series[months - 2]
                && register.occurred(new Period(covered.endMonth(), 1))[0] == 0;
    }

    private static List<Outage> outages(
            StudySource source, SourceCounts counts, RegisteredEvents register, @Nullable RegistrationProgress reach) {
        if (!isVital(counts)) {
            return List.of();
        }
        Set<Integer> monthly = new TreeSet<>();
        source.blocks().stream()
                .filter(block -> block.period().months() == 1)
                .forEach(block -> monthly.add(block.period().firstMonth()));
        // A yearly table says for itself which regions it covers.
        IntPredicate judged = month -> source.coverage().covers(month)
                && (monthly.contains(month) || !counts.imported().covers(month));
        Period span = span(source);
        return Outage.find(register, span, judged).stream()
                .filter(outage -> reach == null
                        || outage.period().firstMonth() <= reach.closed() - RECENT_MONTHS
                        || hasStopped(register.in(outage.region()), span, reach))
                .toList();
    }

    private static boolean isVital(SourceCounts counts) {
        return counts.kind() == Kind.BIRTHS || counts.kind() == Kind.DEATHS;
    }

    /** A region that is merely slow lacks its latest months too, but goes on registering. */
    private static boolean hasStopped(RegisteredEvents region, Period span, RegistrationProgress all) {
        return RegistrationProgress.of(region, typical(region, span), 0)
                .filter(own -> own.isBehind(all))
                .isPresent();
    }
}
