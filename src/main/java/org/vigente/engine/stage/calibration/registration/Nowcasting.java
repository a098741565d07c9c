package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.Nowcast;
import org.vigente.engine.demography.completeness.ReportingTriangle;
import org.vigente.engine.step.StepNotes;

/** Late registration learned from the source's own delays, by {@link Nowcast}. */
public final class Nowcasting implements LateRegistration {
    private static final int MONTHS_USED = 180;
    private static final int LONGEST_GAP = 6;

    /** With more regions than this, each is too small to have delays of its own, and the late events follow the rest. */
    private static final int MOST_REGIONS = 60;

    /** Less than this in a month is the mere allowance for the unforeseen, and the month is settled. */
    private static final double NEGLIGIBLE = 0.05;

    private static final int YEARS_OF_DELAYS = 5;

    @Override
    public LateEvents estimate(
            ReportingState reporting,
            RegisteredEvents register,
            RegistrationProgress reach,
            double yearBefore,
            StepNotes notes) {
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
                                Fit.of(own, span, stopped.closed() < reach.closed() ? stopped : reach, 0, null))
                        .ifPresent(fit -> Arrays.setAll(row, fit::late));
            }
        }
        RegisteredEvents rest = register.where(count -> !apart[count.place()]);
        addWholePeriods(rest, reach, late);
        Fit all = Fit.of(rest, span, reach, yearBefore, null).orElse(null);
        if (all == null) {
            return late;
        }
        List<Fit> regions = new ArrayList<>();
        double[][] counts = rest.occurredByPlace(span);
        boolean regional = register.regions() > 1 && register.regions() <= MOST_REGIONS;
        for (int region = 0; regional && region < register.regions(); region++) {
            regions.add(Fit.of(rest.in(region), span, reach, 0, all.nowcast()).orElseThrow());
        }
        double[] sizes = Arrays.stream(counts).mapToDouble(Sums::of).toArray();
        for (int i = 0; i < span.months(); i++) {
            if (all.late(i) > 0) {
                late.errors()[i] += all.error(i);
                shareOut(all.late(i), i, regions, sizes, late.byPlace());
            }
        }
        return new LateEvents(span, late.byPlace(), late.errors(), all.nowcast().reportedByDelay());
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
    private static void shareOut(double late, int month, List<Fit> regions, double[] sizes, double[][] into) {
        int unplaced = sizes.length - 1;
        double placed = Sums.of(sizes, 0, unplaced);
        if (regions.isEmpty() || placed <= sizes[unplaced]) {
            into[unplaced][month] += late;
            return;
        }
        var weights = new double[unplaced];
        Arrays.setAll(weights, region -> regions.get(region).late(month) + sizes[region] / placed);
        double[] shares = Sums.scaledTo(weights, late);
        for (int region = 0; region < unplaced; region++) {
            into[region][month] += shares[region];
        }
    }

    /** Counts by year have no monthly delays: each year is raised as the years before it rose from the same age. */
    private static void addWholePeriods(RegisteredEvents register, RegistrationProgress reach, LateEvents late) {
        NavigableMap<Period, List<RegisteredEvents.Count>> periods = new TreeMap<>();
        register.where(count -> count.period().months() > 1
                        && count.registered() <= reach.last()
                        && count.period().overlap(late.span()) > 0)
                .counts()
                .forEach(count -> periods.computeIfAbsent(count.period(), added -> new ArrayList<>())
                        .add(count));
        List<List<RegisteredEvents.Count>> earlier = new ArrayList<>();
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
            double all = Sums.of(
                    counts.stream().mapToDouble(RegisteredEvents.Count::events).toArray());
            if (2 * reported < all) {
                return;
            }
            boolean open = then > 0 && age < Nowcast.LONGEST_DELAY + period.months();
            double missing = open ? reported * (since / then - 1) : 0;
            earlier.add(counts);
            estimates.add(reported + missing);
            if (missing >= NEGLIGIBLE) {
                int unplaced = register.regions();
                RegisteredEvents.spread(
                        new RegisteredEvents.Count(period, unplaced, 0, missing),
                        late.span(),
                        late.byPlace()[unplaced]);
                RegisteredEvents.spread(
                        new RegisteredEvents.Count(period, unplaced, 0, missing / 2), late.span(), late.errors());
            }
        });
    }

    private static double registeredBy(List<RegisteredEvents.Count> counts, int age) {
        double sum = 0;
        for (RegisteredEvents.Count count : counts) {
            sum += count.registered() >= 0
                            && count.registered() - count.period().firstMonth() <= age
                    ? count.events()
                    : 0;
        }
        return sum;
    }

    /**
     * A nowcast from the months of registration that are over.
     *
     * @param since each month's events registered in the one that is not, which are no longer late
     * @param undated each month's events with no delay to go by
     */
    public record Fit(Nowcast nowcast, double[] since, double[] undated) {
        public static Optional<Fit> of(
                RegisteredEvents register,
                Period span,
                RegistrationProgress reach,
                double yearBefore,
                @Nullable Nowcast parent) {
            // Beyond the longest delay, a later view changes nothing.
            int end = Math.min(reach.closed() + 1, span.endMonth() + Nowcast.LONGEST_DELAY);
            if (end <= span.firstMonth()) {
                return Optional.empty();
            }
            ReportingTriangle triangle = register.triangle(new Period(span.firstMonth(), end - span.firstMonth()));
            RegisteredEvents since = register.where(count -> count.period().months() == 1
                    && count.registered() > reach.closed()
                    && (count.registered() <= reach.last() || count.period().firstMonth() > reach.closed()));
            RegisteredEvents undated = register.where(
                    count -> count.registered() < 0 || count.period().months() > 1);
            var expected = new double[triangle.months()];
            Arrays.setAll(
                    expected,
                    i -> yearBefore / 365 * triangle.firstMonth().plusMonths(i).lengthOfMonth());
            return Optional.of(new Fit(
                    parent != null
                            ? parent.region(triangle, null)
                            : yearBefore > 0 ? Nowcast.of(triangle, expected) : Nowcast.of(triangle),
                    since.occurred(span),
                    undated.occurred(span)));
        }

        double late(int month) {
            double missing;
            if (month < nowcast.months()) {
                missing = nowcast.estimate(month) - nowcast.reported(month) - since[month];
            } else {
                missing =
                        undated[month] > since[month] ? 0 : nowcast.expectation(month) - since[month] - undated[month];
            }
            return missing >= NEGLIGIBLE ? missing : 0;
        }

        public double estimate(int month) {
            return (month < nowcast.months() ? nowcast.reported(month) : undated[month]) + since[month] + late(month);
        }

        double error(int month) {
            return month < nowcast.months() ? nowcast.standardError(month) : nowcast.expectationError(month);
        }
    }
}
