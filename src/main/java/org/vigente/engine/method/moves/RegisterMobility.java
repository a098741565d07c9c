package org.vigente.engine.method.moves;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.TransitionMatrix;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.source.SourceYear.Route;

/**
 * Mobility from a register, which counts every move at the age when it was made. A region's rate of leaving is its moves
 * over its person-years. They go where its moves of that sex and age went; failing those, where all its moves went; and
 * where no move states both ends, where the arrivals were.
 */
final class RegisterMobility extends Mobility {
    private static final double HIGHEST_RATE = 2;
    private static final int FITTING_ROUNDS = 50;

    private final double[][][][] matrices;

    RegisterMobility(List<Sample> departures, List<Sample> arrivals) {
        super(departures.get(0).counts().ages() - 1);
        int regions = departures.get(0).counts().regions();
        int ages = departures.get(0).counts().ages();
        int groups = groups(ages - 1);
        double[][][] left = pooled(departures, Sample::counts, regions, groups);
        double[][][] lived = pooled(departures, Sample::exposure, regions, groups);
        double[][][] came = pooled(arrivals, Sample::counts, regions, groups);
        var routes = new double[Sex.COUNT][groups][regions][regions];
        var allRoutes = new double[regions][regions];
        for (Sample sample : departures) {
            for (Route route : sample.routes()) {
                allRoutes[route.origin()][route.destination()] += route.persons();
                spread(route, routes);
            }
        }
        matrices = new double[Sex.COUNT][groups][][];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            for (int group = 0; group < groups; group++) {
                double[] pull = pull(left[sex][group], came[sex][group]);
                var rates = new double[regions][];
                for (int origin = 0; origin < regions; origin++) {
                    double[] weights = routes[sex][group][origin];
                    weights = Sums.of(weights) > 0 ? weights : allRoutes[origin];
                    weights = Sums.of(weights) > 0 ? weights : pull.clone();
                    weights[origin] = 0;
                    double years = lived[sex][group][origin];
                    boolean known = years > 0 && Sums.of(weights) > 0;
                    rates[origin] = Sums.scaledTo(
                            weights, known ? Math.min(HIGHEST_RATE, left[sex][group][origin] / years) : 0);
                }
                matrices[sex][group] = TransitionMatrix.ofRates(rates);
            }
        }
    }

    /** Half the year is lived at the next age. */
    @Override
    double[][] yearly(int sex, int age) {
        int last = matrices[sex].length - 1;
        int group = Math.min(last, age / GROUP);
        int next = Math.min(last, (age + 1) / GROUP);
        return group == next ? matrices[sex][group] : TransitionMatrix.mean(matrices[sex][group], matrices[sex][next]);
    }

    /** By sex, age group and region. */
    private static double[][][] pooled(List<Sample> samples, Function<Sample, Grid> figures, int regions, int groups) {
        var sums = new double[Sex.COUNT][groups][regions];
        for (Sample sample : samples) {
            Grid grid = figures.apply(sample);
            for (int region = 0; region < regions; region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    for (int age = 0; age < grid.ages(); age++) {
                        sums[sex][Math.min(groups - 1, age / GROUP)][region] += grid.get(region, sex, age);
                    }
                }
            }
        }
        return sums;
    }

    private static void spread(Route route, double[][][][] routes) {
        boolean both = route.sex() == Group.BOTH_SEXES;
        double each = route.persons() / (route.toAge() - route.fromAge()) / (both ? Sex.COUNT : 1);
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            for (int age = route.fromAge(); age < route.toAge() && (both || sex == route.sex()); age++) {
                routes[sex][Math.min(routes[sex].length - 1, age / GROUP)][route.origin()][route.destination()] += each;
            }
        }
    }

    /** The weights of destinations that give back their arrivals, when nobody moves to the region they left. */
    private static double[] pull(double[] left, double[] came) {
        double[] pull = Sums.scaledTo(came, 1);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            double[] now = pull;
            var push = new double[left.length];
            Arrays.setAll(push, origin -> now[origin] < 1 ? left[origin] / (1 - now[origin]) : 0);
            double all = Sums.of(push);
            var next = new double[left.length];
            Arrays.setAll(next, to -> all > push[to] ? came[to] / (all - push[to]) : 0);
            pull = Sums.scaledTo(next, 1);
        }
        return pull;
    }
}
