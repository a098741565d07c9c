package org.vigente.engine.stage.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.tables.Places;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * The tables of the annex: {@code intervals}, {@code probabilities} and {@code peaks}. A wider place's trajectories are
 * its regions' added up.
 */
public final class Intervals {

    /** The indicators that every study has bounds for. */
    public static final List<String> INDICATORS = BoundedIndicators.MAIN;

    private final CentralPath central;
    private final Study study;
    private final Uncertainty options;
    private final List<PublishedYear> frames;
    private final PastErrors errors;

    private Intervals(CentralPath central, Uncertainty options, List<PublishedYear> frames) {
        this.central = central;
        this.study = central.study();
        this.options = options;
        this.frames = frames;
        this.errors = PastErrors.of(central);
    }

    /** No blocks for a study that asks for no intervals. */
    public static Result of(CentralPath central) {
        return around(central)
                .map(intervals -> intervals.draw(FittedSpreads.SHIPPED))
                .orElseGet(() -> new Result(List.of(), List.of()));
    }

    /** Measures the study's past errors, which is done once however many spreads are tried. */
    public static Optional<Intervals> around(CentralPath central) {
        List<PublishedYear> frames = PublishedYear.allOf(central);
        return Uncertainty.of(central.study())
                .filter(options -> !frames.isEmpty())
                .map(options -> new Intervals(central, options, frames));
    }

    public Result draw(FittedSpreads spreads) {
        Regions regions = study.regions();
        BoundedIndicators bounded = options.bounded();
        var run = new RegionRun(central, frames, new Shocks(central, frames, options, errors, spreads), options);
        var summaries = new PlaceSummary[regions.places()];
        Map<Integer, PlaceTrajectories> open = new HashMap<>();
        for (int region = 0; region < regions.count(); region++) {
            PlaceTrajectories paths = run.run(region);
            summaries[region] = summary(region, paths);
            for (int place = regions.count(); place < regions.places(); place++) {
                int[] members = regions.members(place);
                if (Arrays.binarySearch(members, region) >= 0) {
                    PlaceTrajectories sum = open.computeIfAbsent(
                            place,
                            added -> PlaceTrajectories.empty(bounded.sums(), frames.size(), options.trajectories()));
                    sum.add(paths);
                    if (region == members[members.length - 1]) {
                        summaries[place] = summary(place, sum);
                        open.remove(place);
                    }
                }
            }
        }
        return new Result(blocks(summaries), List.of());
    }

    /** The quantiles are by published year, indicator and probability. */
    private record PlaceSummary(double[][][] quantiles, double[] peak, Map<StatedEvent, Double> probabilities) {}

    private PlaceSummary summary(int place, PlaceTrajectories paths) {
        var figures = new PlaceFigures(study, options.bounded(), frames, place, paths);
        int years = yearsOf(place);
        var quantiles = new double[years][][];
        IntStream.range(0, years)
                .parallel()
                .forEach(i -> quantiles[i] =
                        figures.in(i).stream().map(Simulated::quantiles).toArray(double[][]::new));
        Map<StatedEvent, Double> probabilities = new HashMap<>();
        for (StatedEvent event : options.events()) {
            for (int i = 0; i < years && event.place() == place; i++) {
                if (frames.get(i).year() == event.year()) {
                    int indicator = options.bounded().labels().indexOf(event.indicator());
                    probabilities.put(
                            event,
                            event.probability(figures.in(i).get(indicator).figures()));
                }
            }
        }
        return new PlaceSummary(quantiles, figures.peak(years), probabilities);
    }

    /** How many of the published years a place has rows for. */
    private int yearsOf(int place) {
        return (int) frames.stream()
                .filter(frame -> place == study.regions().total()
                        || frame.year() <= study.tables().regionalHorizon())
                .count();
    }

    private List<ResultBlock> blocks(PlaceSummary[] summaries) {
        Regions regions = study.regions();
        var everywhere = new Places(regions, true);
        var country = new Places(regions, false);
        List<String> indicators = options.bounded().labels();
        List<ResultBlock> blocks = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            Places places = frames.get(i).year() <= study.tables().regionalHorizon() ? everywhere : country;
            List<double[]> rows = new ArrayList<>();
            for (int index = 0; index < places.size(); index++) {
                rows.addAll(Arrays.asList(summaries[places.place(index)].quantiles()[i]));
            }
            blocks.add(block(
                    ResultTable.INTERVALS,
                    List.of(places.names(), year(frames.get(i).year()), indicators),
                    rows));
        }
        for (StatedEvent event : options.events()) {
            blocks.add(new ResultBlock(
                    ResultTable.PROBABILITIES,
                    List.of(
                            List.of(regions.name(event.place())),
                            year(event.year()),
                            List.of(event.indicator()),
                            List.of(event.label())),
                    new double[] {summaries[event.place()].probabilities().getOrDefault(event, Double.NaN)}));
        }
        Map<Integer, List<Integer>> byYears = new LinkedHashMap<>();
        IntStream.range(0, everywhere.size())
                .map(everywhere::place)
                .forEach(place -> byYears.computeIfAbsent(yearsOf(place), added -> new ArrayList<>())
                        .add(place));
        byYears.remove(0);
        byYears.forEach((years, places) -> blocks.add(block(
                ResultTable.PEAKS,
                List.of(
                        places.stream().map(regions::name).toList(),
                        year(frames.get(years - 1).year())),
                places.stream().map(place -> summaries[place].peak()).toList())));
        return blocks;
    }

    private static ResultBlock block(ResultTable table, List<List<String>> labels, List<double[]> rows) {
        var columns = new double[table.measures().size()][];
        Arrays.setAll(
                columns, column -> rows.stream().mapToDouble(row -> row[column]).toArray());
        return new ResultBlock(table, labels, columns);
    }

    private static List<String> year(int year) {
        return List.of(String.valueOf(year));
    }
}
