package org.vigente.publication;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.vigente.engine.result.Status;

/**
 * What a study had released before its current release, back to the last one that a person made: whoever releases a version
 * accepts its level. It rests on the versions' headlines, which are kept when their tables are dropped.
 *
 * @param earlier the figures that stood some weeks ago, latest first
 * @param forecast the first figures released for the year in progress, which were still all but wholly forecast
 */
public record ReleaseMemory(List<Recalled> earlier, List<Recalled> forecast) {
    public static final ReleaseMemory NONE = new ReleaseMemory(List.of(), List.of());

    private static final List<Duration> AGES = List.of(Duration.ofDays(7 * 4), Duration.ofDays(7 * 13));
    private static final List<String> WATCHED = List.of("population", "births", "deaths");

    /** One of the country's figures in a released version. */
    public record Recalled(int version, String indicator, int year, double value, Status status) {}

    /** {@code headlines} gives a version's figures by its number. */
    public static ReleaseMemory of(ReleaseHistory history, Instant now, IntFunction<List<Recalled>> headlines) {
        List<Release> run = new ArrayList<>();
        for (Release entry : history.published()) {
            if (!entry.actor().equals(Release.POLICY)) {
                run.clear();
            }
            if (!entry.withdraws() && history.isReleased(entry.version())) {
                run.add(entry);
            }
        }
        if (run.size() < 2) {
            return NONE;
        }
        IntFunction<List<Recalled>> observed = i -> headlines.apply(run.get(i).version()).stream()
                .filter(figure -> WATCHED.contains(figure.indicator()) && figure.status() != Status.PROJECTION)
                .toList();
        List<Recalled> earlier = AGES.stream()
                .map(age -> standingAt(run, now.minus(age)))
                .distinct()
                .filter(i -> i < run.size() - 1)
                .flatMap(i -> observed.apply(i).stream())
                .toList();
        List<Recalled> forecast = observed.apply(run.size() - 1).stream()
                .filter(figure -> !figure.indicator().equals(WATCHED.get(0)))
                .flatMap(figure -> firstOfItsYear(figure, run.size() - 1, observed))
                .filter(figure -> figure.status() == Status.NOWCAST)
                .toList();
        return new ReleaseMemory(earlier, forecast);
    }

    /** The release that stood then, or else the first. */
    private static int standingAt(List<Release> run, Instant time) {
        int at = 0;
        while (at + 1 < run.size() && !run.get(at + 1).effective().isAfter(time)) {
            at++;
        }
        return at;
    }

    /** By bisection, since a study may release thousands of times a year. */
    private static Stream<Recalled> firstOfItsYear(Recalled current, int last, IntFunction<List<Recalled>> observed) {
        Recalled first = current;
        int low = 0;
        int high = last;
        while (low < high) {
            int middle = (low + high) / 2;
            List<Recalled> same = observed.apply(middle).stream()
                    .filter(figure -> figure.indicator().equals(current.indicator()) && figure.year() == current.year())
                    .toList();
            if (same.isEmpty()) {
                low = middle + 1;
            } else {
                first = same.get(0);
                high = middle;
            }
        }
        return high < last ? Stream.of(first) : Stream.empty();
    }
}
