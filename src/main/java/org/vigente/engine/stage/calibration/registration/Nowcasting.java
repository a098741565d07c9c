package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.Nowcast;
import org.vigente.engine.demography.completeness.ReportingTriangle;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.result.Warning;
import org.vigente.engine.step.StepNotes;

/** Late registration learned from the source's own delays, by {@link Nowcast}. */
public final class Nowcasting implements LateRegistration {
    /** The code of the warning that a shortfall is being taken for a delay. */
    public static final String SHORTFALL = "reporting-shortfall";

    /** It is told from this share of a month's events, which is 1% of a year's. */
    private static final double SHORTFALL_TOLD = 0.12;

    private static final double FEWEST_TOLD = 10;
    private static final int MONTHS_OF_CURVE = 24;
    private static final int MONTHS_USED = 180;
    private static final int LONGEST_GAP = 6;

    /** With more regions than this, each is too small to have delays of its own, and the late events follow the rest. */
    private static final int MOST_REGIONS = 60;

    private static final int YEARS_OF_DELAYS = 5;

    @Override
    public LateEvents estimate(
            ReportingState reporting,
            RegisteredEvents register,
            RegistrationProgress progress,
            double yearBefore,
            StepNotes notes) {
        // Migration does fall by half overnight, so its shortfalls are believed.
        RegistrationProgress reach = reporting.source().use().kind() == Kind.MIGRATIONS ? progress.allSent() : progress;
        Period span = window(reporting, reach);
        LateEvents late = LateEvents.none(span, register.regions());
        // A region that has been silent would pass for a fall in all the others, so it is taken on its own.
        var apart = new boolean[register.regions() + 1];
        reporting.outages().stream()
                .filter(outage -> outage.period().endMonth() > reach.closed() - Nowcast.LONGEST_DELAY)
                .forEach(outage -> apart[outage.region()] = true);
        for (int region = 0; region < register.regions(); region++) {
            if (apart[region]) {
                RegisteredEvents own = register.in(region);
                double[] row = late.byPlace()[region];
                RegistrationProgress.of(own, ReportingState.typical(own, span), 0)
                        .flatMap(stopped ->
                                RegisterNowcast.of(own, span, stopped.isBehind(reach) ? stopped : reach, 0, null))
                        .ifPresent(fit -> Arrays.setAll(row, month -> fit.late(month, elapsed(span, reach, month))));
            }
        }
        RegisteredEvents rest = register.where(count -> !apart[count.place()]);
        addWholePeriods(rest, reach, late);
        RegisterNowcast all =
                RegisterNowcast.of(rest, span, reach, yearBefore, null).orElse(null);
        if (all == null) {
            return late;
        }
        List<RegisterNowcast> regions = new ArrayList<>();
        double[][] counts = rest.occurredByPlace(span);
        boolean regional = register.regions() > 1 && register.regions() <= MOST_REGIONS;
        for (int region = 0; regional && region < register.regions(); region++) {
            regions.add(RegisterNowcast.of(rest.in(region), span, reach, 0, all.nowcast())
                    .orElseThrow());
        }
        double[] sizes = Arrays.stream(counts).mapToDouble(Sums::of).toArray();
        for (int i = 0; i < span.months(); i++) {
            // A register that is dated in batches may have more of a month than its day suggests.
            double elapsed = Math.max(elapsed(span, reach, i), all.shareKnown(i));
            late.elapsed()[i] = elapsed;
            if (all.late(i, elapsed) > 0) {
                late.errors()[i] += elapsed * all.error(i);
                shareOut(all.late(i, elapsed), i, regions, sizes, late.byPlace());
            }
        }
        warnOfShortfall(reporting, span, all, notes);
        return new LateEvents(span, late.byPlace(), late.errors(), late.elapsed(), delayCurve(rest, span, reach, all));
    }

    private static double elapsed(Period span, RegistrationProgress reach, int month) {
        return span.firstMonth() + month == reach.last() ? reach.elapsed() : 1;
    }

    /** The share registered by the end of each month after the event's, in the latest two years of events that are that old. */
    private static double[] delayCurve(
            RegisteredEvents register, Period span, RegistrationProgress reach, RegisterNowcast fit) {
        int months = Math.min(reach.closed() + 1, span.endMonth() + Nowcast.LONGEST_DELAY) - span.firstMonth();
        if (months <= 0) {
            return new double[0];
        }
        ReportingTriangle triangle = register.triangle(new Period(span.firstMonth(), months), null, false);
        int first = triangle.firstRegistration();
        var shares = new double[Math.min(months - first, Nowcast.LONGEST_DELAY + 1)];
        for (int delay = 0; delay < shares.length; delay++) {
            int end = Math.min(span.months(), months - delay);
            double registered = 0;
            double eventual = 0;
            for (int month = Math.max(first, end - MONTHS_OF_CURVE); month < end; month++) {
                registered += triangle.reportedBy(month, delay) - triangle.undated(month);
                eventual += fit.estimate(month) - triangle.undated(month);
            }
            shares[delay] =
                    Summaries.clamp(eventual > 0 ? registered / eventual : 1, delay == 0 ? 0 : shares[delay - 1], 1);
        }
        return shares;
    }

    private static void warnOfShortfall(ReportingState reporting, Period span, RegisterNowcast fit, StepNotes notes) {
        Nowcast nowcast = fit.nowcast();
        double typical = ReportingState.typical(reporting.register(), span);
        int months = Math.min(span.months(), nowcast.months());
        // A stoppage that has only begun still passes for slowness, and strikes the two youngest months.
        double stalled = months == nowcast.months() ? nowcast.stalled() : 0;
        int first = IntStream.range(0, months)
                .filter(month ->
                        nowcast.overdue(month) >= SHORTFALL_TOLD * typical / 12 || (stalled > 0 && month >= months - 2))
                .findFirst()
                .orElse(months);
        double overdue = 0;
        double late = 0;
        double estimate = 0;
        for (int month = first; month < months; month++) {
            overdue += nowcast.overdue(month);
            late += fit.late(month, 1);
            estimate += fit.estimate(month);
        }
        double events = Math.min(late, Math.max(overdue, stalled));
        if (events >= Math.max(FEWEST_TOLD, SHORTFALL_TOLD * typical)) {
            notes.warn(
                    SHORTFALL,
                    Message.of(
                            "reporting.shortfall",
                            reporting.source().use().kind(),
                            reporting.source().name(),
                            Period.yearMonth(span.firstMonth() + first),
                            Warning.rounded(events, 0),
                            Period.yearMonth(span.firstMonth() + months - 1),
                            Warning.rounded(estimate, 0),
                            Warning.rounded(estimate - events, 0)));
        }
    }

    /** The latest months, back to a long gap. */
    public static Period window(ReportingState reporting, RegistrationProgress reach) {
        List<Period> runs = reporting.source().coverage().runs();
        int run = runs.size() - 1;
        int end = runs.get(run).endMonth();
        while (run > 0 && runs.get(run).firstMonth() - runs.get(run - 1).endMonth() <= LONGEST_GAP) {
            run--;
        }
        int first = Math.max(runs.get(run).firstMonth(), Math.min(end, reach.closed() + 1) - MONTHS_USED);
        return new Period(first, end - first);
    }

    /** Regions get what their own nowcasts lack; one event's worth goes by their size, in case none lacks any. */
    private static void shareOut(
            double late, int month, List<RegisterNowcast> regions, double[] sizes, double[][] into) {
        int unplaced = sizes.length - 1;
        double placed = Sums.of(sizes, 0, unplaced);
        if (regions.isEmpty() || placed <= sizes[unplaced]) {
            into[unplaced][month] += late;
            return;
        }
        var weights = new double[unplaced];
        Arrays.setAll(weights, region -> regions.get(region).late(month, 1) + sizes[region] / placed);
        double[] shares = Sums.scaledTo(weights, late);
        for (int region = 0; region < unplaced; region++) {
            into[region][month] += shares[region];
        }
    }

    /** Counts by year have no monthly delays: each year is raised as the years before it rose from the same age. */
    private static void addWholePeriods(RegisteredEvents register, RegistrationProgress reach, LateEvents late) {
        NavigableMap<Period, List<RegisteredEvents.RegisteredCount>> periods = new TreeMap<>();
        register.where(count -> count.period().months() > 1
                        && count.registered() <= reach.last()
                        && count.period().overlap(late.span()) > 0)
                .counts()
                .forEach(count -> periods.computeIfAbsent(count.period(), added -> new ArrayList<>())
                        .add(count));
        List<List<RegisteredEvents.RegisteredCount>> earlier = new ArrayList<>();
        List<Double> estimates = new ArrayList<>();
        periods.forEach((period, counts) -> {
            int age = reach.last() - period.firstMonth();
            double reported = registeredBy(counts, Integer.MAX_VALUE);
            double then = 0;
            double since = 0;
            for (int i = Math.max(0, earlier.size() - YEARS_OF_DELAYS); i < earlier.size(); i++) {
                then += registeredBy(earlier.get(i), age);
                since += estimates.get(i);
            }
            double all = Sums.of(counts.stream()
                    .mapToDouble(RegisteredEvents.RegisteredCount::events)
                    .toArray());
            if (2 * reported < all) {
                return;
            }
            boolean open = then > 0 && age < Nowcast.LONGEST_DELAY + period.months();
            double missing = open ? reported * (since / then - 1) : 0;
            earlier.add(counts);
            estimates.add(reported + missing);
            if (missing >= RegisterNowcast.NEGLIGIBLE) {
                int unplaced = register.regions();
                RegisteredEvents.spread(
                        new RegisteredEvents.RegisteredCount(period, unplaced, 0, missing),
                        late.span(),
                        late.byPlace()[unplaced]);
                RegisteredEvents.spread(
                        new RegisteredEvents.RegisteredCount(period, unplaced, 0, missing / 2),
                        late.span(),
                        late.errors());
            }
        });
    }

    private static double registeredBy(List<RegisteredEvents.RegisteredCount> counts, int age) {
        double sum = 0;
        for (RegisteredEvents.RegisteredCount count : counts) {
            sum += count.registered() >= 0
                            && count.registered() - count.period().firstMonth() <= age
                    ? count.events()
                    : 0;
        }
        return sum;
    }
}
