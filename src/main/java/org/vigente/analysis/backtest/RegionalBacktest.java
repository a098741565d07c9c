package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.vigente.engine.Outcome;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.stage.estimate.PopulationCount;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.study.Study;

/** Forecasts the regions from each census or stock, and scores them at the later ones, beside two simple methods. */
public final class RegionalBacktest {

    public static final String CONSTANT_SHARES = "constant-shares";
    public static final String HAMILTON_PERRY = "hamilton-perry";
    private static final int WIDTH = 5;
    private static final int OLDEST_GROUP = 85;

    private final Replay replay;
    private final Study study;
    private final List<PopulationCount> counts;

    /**
     * One forecast's mean absolute percentage errors over the regions, by method, after scaling to the counted nation.
     *
     * @param bySexAndAge the share of a region's people who are in the wrong group; empty if the count has no ages by region
     */
    public record RegionalTrial(int origin, int year, Map<String, Double> totals, Map<String, Double> bySexAndAge) {}

    public RegionalBacktest(Replay replay) {
        this.replay = replay;
        study = replay.study();
        counts =
                study.regions().count() > 1 && replay.latest(study.timeline().horizon()) instanceof Outcome.Computed run
                        ? run.basis().estimates().counts().stream()
                                .filter(count -> count.statesEveryRegion(study.regions()))
                                .toList()
                        : List.of();
    }

    /** The years of the base and of the later counts. */
    public NavigableSet<Integer> origins() {
        return counts.stream()
                .map(this::yearOf)
                .filter(year -> year >= study.timeline().baseYear())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** At the later counts that lie so many years ahead. With no horizons given, at all of them. */
    public List<RegionalTrial> trials(int origin, Set<Integer> horizons) {
        Optional<PopulationCount> start =
                counts.stream().filter(count -> yearOf(count) == origin).findFirst();
        List<PopulationCount> later = counts.stream()
                .filter(count ->
                        yearOf(count) > origin && (horizons.isEmpty() || horizons.contains(yearOf(count) - origin)))
                .toList();
        if (start.isEmpty() || later.isEmpty()) {
            return List.of();
        }
        int step = study.timeline().step();
        int horizon = yearOf(later.get(later.size() - 1)) + step;
        if (!(from(start.get(), horizon) instanceof Outcome.Computed run)) {
            return List.of();
        }
        Grid opening = start.get().on(populationIn(run, origin));
        Optional<PopulationCount> before = counts.stream()
                .filter(count -> yearOf(count) < origin)
                .min(Comparator.comparingInt(count -> Math.abs(origin - yearOf(count) - WIDTH)));
        List<RegionalTrial> trials = new ArrayList<>();
        for (PopulationCount count : later) {
            int year = yearOf(count);
            Grid forecast = populationIn(run, year);
            Map<String, Grid> forecasts = new LinkedHashMap<>();
            forecasts.put(ForecastOutcome.STUDY, forecast);
            forecasts.put(CONSTANT_SHARES, opening);
            before.ifPresent(earlier -> forecasts.put(
                    HAMILTON_PERRY,
                    new HamiltonPerry(earlier.on(opening), opening, origin - yearOf(earlier)).after(year - origin)));
            trials.add(scored(
                    origin, year, forecasts, count.on(forecast).grouped(WIDTH, OLDEST_GROUP), count.statesAges()));
        }
        return trials;
    }

    /** The simple methods know nothing after the count, so neither may the study, unless it has no earlier births or deaths. */
    private Outcome from(PopulationCount count, int horizon) {
        LocalDate published = LocalDate.of(yearOf(count) + 1, 6, 30);
        int month = (int)
                Math.round(12 * (count.time(study.timeline()) + study.timeline().reference()));
        Outcome outcome = replay.asOf(published, month, EnumSet.allOf(Kind.class), horizon);
        return outcome instanceof Outcome.Computed
                ? outcome
                : replay.asOf(
                        published,
                        month,
                        EnumSet.complementOf(EnumSet.of(Kind.BIRTHS, Kind.DEATHS, Kind.RATES)),
                        horizon);
    }

    private static RegionalTrial scored(
            int origin, int year, Map<String, Grid> forecasts, Grid counted, boolean byAge) {
        Map<String, Double> totals = new LinkedHashMap<>();
        Map<String, Double> cells = new LinkedHashMap<>();
        double[] sizes = counted.regionSums();
        long peopled = Arrays.stream(sizes).filter(size -> size > 0).count();
        forecasts.forEach((method, forecast) -> {
            Grid scaled = forecast.grouped(WIDTH, OLDEST_GROUP).scaleToNationOf(counted);
            Grid error = scaled.add(counted, -1);
            Grid absolute = error.part(1).add(error.part(-1), 1);
            for (int region = 0; region < sizes.length; region++) {
                double percent = sizes[region] > 0 ? 100 / sizes[region] / peopled : 0;
                totals.merge(method, percent * Math.abs(error.sum(region)), Double::sum);
                cells.merge(method, percent * absolute.sum(region), Double::sum);
            }
        });
        return new RegionalTrial(origin, year, totals, byAge ? cells : Map.of());
    }

    /** That of the nearest year that is published, by single age. */
    private Grid populationIn(Outcome.Computed run, int year) {
        YearOutput nearest = run.central().years().stream()
                .filter(output -> output.stock() != null)
                .min(Comparator.comparingInt(output -> Math.abs(output.year() - year)))
                .orElseThrow();
        return Objects.requireNonNull(nearest.stock())
                .population()
                .ungrouped(study.timeline().step());
    }

    private int yearOf(PopulationCount count) {
        return (int) Math.round(count.time(study.timeline()));
    }
}
