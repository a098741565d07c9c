package org.vigente.engine.stage.calibration.registration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.completeness.ReportingTriangle;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * A source's events by when they occurred, where, and when they were registered. Non-residents are left out.
 *
 * @param regions the number of regions, which is also the place of events that belong to no one region
 */
public record RegisteredEvents(int regions, List<RegisteredCount> counts) {
    /**
     * Events of one period, place and month of registration.
     *
     * @param registered the month of registration, negative where there is no date
     * @param days how the whole country's events of this period were spread over that month
     */
    public record RegisteredCount(Period period, int place, int registered, double events, RegistrationDays days) {
        public RegisteredCount(Period period, int place, int registered, double events) {
            this(period, place, registered, events, RegistrationDays.UNKNOWN);
        }
    }

    /** Reads the cells of one measure, or all for {@link Cell#NO_TEXT}. A block that has not changed is not read again. */
    public static RegisteredEvents read(Study study, StudySource source, String measure, Steps steps) {
        Digest frame = study.frameDigest();
        String name = ("months " + source.name() + " " + source.use().kind().label() + " " + measure).strip();
        List<RegisteredCount> counts = new ArrayList<>();
        for (Block block : source.blocks()) {
            counts.addAll(steps.<List<RegisteredCount>>run(
                    name, Steps.key(frame, block.digest()), notes -> read(study.regions(), block, measure)));
        }
        return new RegisteredEvents(study.regions().count(), counts);
    }

    private static List<RegisteredCount> read(Regions regions, Block block, String measure) {
        Map<String, Integer> places = new HashMap<>();
        Map<Long, long[]> sums = new TreeMap<>();
        block.forEach((cell, amount) -> {
            boolean wanted = measure.equals(Cell.NO_TEXT) || cell.measure().equals(measure);
            if (wanted && !cell.region().equals(Cell.ABROAD)) {
                long place = places.computeIfAbsent(cell.region(), name -> {
                    int found = regions.find(name);
                    return found == Regions.NO_PLACE ? regions.count() : Math.min(found, regions.count());
                });
                sums.computeIfAbsent(place << 32 | Math.max(0, cell.registered() + 1), key -> new long[1])[0] += amount;
            }
        });
        Map<Integer, RegistrationDays> days = RegistrationDays.of(block);
        List<RegisteredCount> counts = new ArrayList<>();
        sums.forEach((key, sum) -> {
            if (sum[0] > 0) {
                double events = sum[0] / (double) Kind.BIRTHS.unit();
                int month = key.intValue() - 1;
                counts.add(new RegisteredCount(
                        block.period(),
                        (int) (key >> 32),
                        month,
                        events,
                        days.getOrDefault(month, RegistrationDays.UNKNOWN)));
            }
        });
        return List.copyOf(counts);
    }

    public RegisteredEvents where(Predicate<RegisteredCount> kept) {
        return new RegisteredEvents(regions, counts.stream().filter(kept).toList());
    }

    RegisteredEvents in(int place) {
        return where(count -> count.place() == place);
    }

    /** The events of each month of a span. Those of a longer period are spread evenly. */
    public double[] occurred(Period span) {
        var months = new double[span.months()];
        counts.forEach(count -> spread(count, span, months));
        return months;
    }

    /** The same by place, the last being that of no region. */
    double[][] occurredByPlace(Period span) {
        var months = new double[regions + 1][span.months()];
        counts.forEach(count -> spread(count, span, months[count.place()]));
        return months;
    }

    /** The events by month of registration. */
    public NavigableMap<Integer, Double> registrations() {
        NavigableMap<Integer, Double> months = new TreeMap<>();
        for (RegisteredCount count : counts) {
            if (count.registered() >= 0) {
                months.merge(count.registered(), count.events(), Double::sum);
            }
        }
        return months;
    }

    /** The events registered on each day of a month, and at {@link Cell#NO_DAY} those whose day is not known. */
    double[] byDay(int month) {
        var days = new double[RegistrationDays.MOST_DAYS + 1];
        for (RegisteredCount count : counts) {
            double[] shares = count.days().shares();
            for (int day = 0; count.registered() == month && day < shares.length; day++) {
                days[day] += shares[day] * count.events();
            }
        }
        return days;
    }

    /**
     * As known on a day of a span's last month. Every earlier month of registration is made to end on that same day, so
     * that a month in progress is compared with others as they stood at the same age. An event with no month of its own
     * has no delay, and counts as undated.
     *
     * @param open null for the month's end
     * @param bygone whether that day is an earlier one, so that the last month's later registrations are left out
     */
    ReportingTriangle triangle(Period span, @Nullable MonthInProgress open, boolean bygone) {
        int last = span.endMonth() - 1;
        double[] byDelay = open == null ? new double[0] : byDelay(span);
        double elapsed = open == null ? 1 : open.elapsed();
        Map<Integer, Double> cuts = new HashMap<>();
        var triangle =
                new ReportingTriangle(Period.yearMonth(span.firstMonth()), Period.yearMonth(span.endMonth() - 1));
        var undated = new double[span.months()];
        for (RegisteredCount count : counts) {
            int month = count.period().firstMonth();
            if (count.registered() < 0 || count.period().months() > 1) {
                spread(count, span, undated);
            } else if (span.contains(month)) {
                double early = open == null || count.registered() > last || (count.registered() == last && !bygone)
                        ? 1
                        : count.days()
                                .shareBy(
                                        cuts.computeIfAbsent(count.registered(), open::sameAgeIn),
                                        elapsed,
                                        count.registered() - month,
                                        byDelay);
                triangle.add(Period.yearMonth(month), Period.yearMonth(count.registered()), early * count.events());
                triangle.addAfterCut(
                        Period.yearMonth(month), Period.yearMonth(count.registered()), (1 - early) * count.events());
            }
        }
        for (int i = 0; i < undated.length; i++) {
            triangle.addUndated(Period.yearMonth(span.firstMonth() + i), undated[i]);
        }
        return triangle;
    }

    /** A span's dated events by the months that they took to be registered. */
    private double[] byDelay(Period span) {
        var events = new double[span.months() + 1];
        for (RegisteredCount count : counts) {
            int delay = count.registered() - count.period().firstMonth();
            if (count.registered() >= 0
                    && span.contains(count.period().firstMonth())
                    && delay >= 0
                    && delay < events.length) {
                events[delay] += count.events();
            }
        }
        return events;
    }

    static void spread(RegisteredCount count, Period span, double[] months) {
        Period period = count.period();
        int end = Math.min(period.endMonth(), span.endMonth());
        for (int month = Math.max(period.firstMonth(), span.firstMonth()); month < end; month++) {
            months[month - span.firstMonth()] += count.events() / period.months();
        }
    }
}
