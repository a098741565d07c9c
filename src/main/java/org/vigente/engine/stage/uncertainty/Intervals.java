package org.vigente.engine.stage.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.tables.Places;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** The {@code intervals} table. A wider place's quantiles are those of its regions' trajectories added up. */
public final class Intervals {
    public static final List<String> INDICATORS =
            List.of("population", "births", "deaths", "tfr", "e0_female", "e0_male");

    private static final double[] PROBABILITIES = {0.025, 0.1, 0.5, 0.9, 0.975};

    private final Study study;
    private final List<PublishedYear> frames;

    private Intervals(Study study, List<PublishedYear> frames) {
        this.study = study;
        this.frames = frames;
    }

    /** One block for each published year; none for a study that asks for no intervals. */
    public static Result of(CentralPath central) {
        List<ResultBlock> blocks = new ArrayList<>();
        Uncertainty.of(central.study()).ifPresent(options -> {
            List<PublishedYear> frames = PublishedYear.allOf(central);
            if (!frames.isEmpty()) {
                var shocks = new Shocks(central, frames, options);
                var run = new RegionRun(central.study(), frames, shocks, options.trajectories());
                blocks.addAll(new Intervals(central.study(), frames).blocks(run, options.trajectories()));
            }
        });
        return new Result(blocks, List.of());
    }

    /** A region's weight in a wider place's rates. One with no events in a year still has rates of its own. */
    static double weight(double events) {
        return events + 1e-6;
    }

    private List<ResultBlock> blocks(RegionRun run, int trajectories) {
        Regions regions = study.regions();
        var summed = new PlaceTrajectories[regions.places()];
        for (int place = regions.count(); place < regions.places(); place++) {
            summed[place] = PlaceTrajectories.empty(frames.size(), trajectories);
        }
        var quantiles = new double[regions.places()][][][];
        for (int region = 0; region < regions.count(); region++) {
            PlaceTrajectories bundle = run.run(region);
            quantiles[region] = quantiles(region, bundle);
            for (int place = regions.count(); place < regions.places(); place++) {
                if (Arrays.binarySearch(regions.members(place), region) >= 0) {
                    summed[place].add(bundle);
                }
            }
        }
        for (int place = regions.count(); place < regions.places(); place++) {
            quantiles[place] = quantiles(place, summed[place]);
        }
        var everywhere = new Places(regions, true);
        var country = new Places(regions, false);
        return IntStream.range(0, frames.size())
                .mapToObj(i -> block(
                        i, frames.get(i).year() <= study.tables().regionalHorizon() ? everywhere : country, quantiles))
                .toList();
    }

    private ResultBlock block(int i, Places places, double[][][][] quantiles) {
        int each = INDICATORS.size();
        var figures = new double[PROBABILITIES.length][places.size() * each];
        for (int row = 0; row < figures[0].length; row++) {
            for (int q = 0; q < figures.length; q++) {
                figures[q][row] = quantiles[places.place(row / each)][i][row % each][q];
            }
        }
        List<String> year = List.of(String.valueOf(frames.get(i).year()));
        return new ResultBlock(ResultTable.INTERVALS, List.of(places.names(), year, INDICATORS), figures);
    }

    /** By published year, indicator and probability. */
    private double[][][] quantiles(int place, PlaceTrajectories bundle) {
        int[] members = study.regions().members(place);
        var all = new double[frames.size()][][];
        IntStream.range(0, all.length).parallel().forEach(i -> {
            PublishedYear frame = frames.get(i);
            double tfr = frame.rates().totalFertility()[place];
            double births = sum(frame.births(), members, Intervals::weight);
            all[i] = new double[][] {
                counts(bundle.population()[i], frame.population(), members),
                counts(bundle.births()[i], frame.births(), members),
                counts(bundle.deaths()[i], frame.deaths(), members),
                quantiles(bundle.fertility()[i], more -> tfr * (1 + more / births)),
                expectancies(frame, place, Sex.FEMALE, bundle.mortality()[0][i]),
                expectancies(frame, place, Sex.MALE, bundle.mortality()[1][i])
            };
        });
        return all;
    }

    private static double[] counts(double[] departures, double[] central, int[] members) {
        double total = sum(central, members, value -> value);
        return quantiles(departures, more -> Math.max(0, total + more));
    }

    /** Life expectancy falls as the factor on death rates rises, so five life tables give its quantiles. */
    private double[] expectancies(PublishedYear frame, int place, Sex sex, double[] departures) {
        double[] mx = frame.nation().mortality()[sex.ordinal()];
        double deaths = sum(frame.deaths(), study.regions().members(place), Intervals::weight);
        double central = frame.rates().lifeExpectancy()[sex.ordinal()][place];
        double national = LifeTable.lifeExpectancy(sex, mx);
        return quantiles(departures, more -> {
            double factor = Math.max(0, 1 + more / deaths);
            double[] rates = Arrays.stream(mx).map(rate -> rate * factor).toArray();
            return central * (LifeTable.lifeExpectancy(sex, rates) / national);
        });
    }

    /** The quantiles of a monotone function of the values, in rising order; linear between the ordered values. */
    private static double[] quantiles(double[] values, DoubleUnaryOperator function) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        var quantiles = new double[PROBABILITIES.length];
        for (int q = 0; q < quantiles.length; q++) {
            double position = PROBABILITIES[q] * (sorted.length - 1);
            int below = (int) position;
            quantiles[q] =
                    function.applyAsDouble(sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]));
        }
        Arrays.sort(quantiles);
        return quantiles;
    }

    private static double sum(double[] byRegion, int[] members, DoubleUnaryOperator each) {
        double sum = 0;
        for (int region : members) {
            sum += each.applyAsDouble(byRegion[region]);
        }
        return sum;
    }
}
