package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;

/**
 * Each trajectory's departures from the central rates, by calendar year. The nation's are shared by all its regions and
 * both sexes. A region adds its own, which average out over the nation, and chance, which does not.
 */
final class Shocks {
    /** The deviation of the logarithm of a trajectory's spread: spreads are estimates too, which fattens the tails. */
    private static final double SPREAD_DEVIATION = 0.35;

    /** A year in 25 passes this many deviations and has an epidemic, whose mean excess mortality is 14%. */
    private static final double EPIDEMIC_THRESHOLD = 1.75;

    private static final double EPIDEMIC_SIZE = 0.35;

    /** What a stream of draws is for. A new use goes last, so that the others keep their numbers. */
    private enum Use {
        FERTILITY,
        MORTALITY,
        SEX_GAP,
        MIGRATION,
        SPREAD,
        CORRECTION,
        REGION,
        CHANCE,
        EPIDEMIC
    }

    /**
     * A place's departures in each year.
     *
     * @param fertility a factor on the central rates
     * @param mortality the same, by sex
     * @param migration further net migrants per inhabitant
     */
    record Path(double[] fertility, double[][] mortality, double[] migration) {}

    /** A region's own departures, before they are centred. */
    private record Own(double[] fertility, double[] mortality, double[] migration) {}

    private final List<PublishedYear> frames;
    private final int step;
    private final int firstYear;
    private final int years;
    private final int regions;
    private final int seed;
    private final PastErrors scales;
    private final FlowPrecision births;
    private final FlowPrecision deaths;
    private final FlowPrecision migrants;
    private final double[] unseenMoves;
    private final int movesGap;
    private final double[] migrantError;
    private final Path[] national;

    Shocks(CentralPath central, List<PublishedYear> frames, Uncertainty options) {
        this.frames = frames;
        step = central.study().timeline().step();
        firstYear = frames.get(0).year();
        years = frames.get(frames.size() - 1).year() - firstYear + 1;
        regions = central.study().regions().count();
        seed = options.seed();
        scales = PastErrors.of(central);
        births = FlowPrecision.of(central, Flow.BIRTHS, firstYear, years);
        deaths = FlowPrecision.of(central, Flow.DEATHS, firstYear, years);
        migrants = FlowPrecision.of(central, Flow.IMMIGRANTS, firstYear, years);
        FlowPrecision moves = FlowPrecision.of(central, Flow.MOVES_IN, firstYear, years);
        unseenMoves = moves.unseenByRegion();
        movesGap = moves.regionalGap();
        migrantError = migrantError(central);
        national = new Path[options.trajectories()];
        IntStream.range(0, national.length).parallel().forEach(trajectory -> national[trajectory] = nation(trajectory));
    }

    FlowPrecision births() {
        return births;
    }

    FlowPrecision deaths() {
        return deaths;
    }

    Path of(int trajectory, int region) {
        Path nation = national[trajectory];
        Own own = own(trajectory, region);
        Draws chance = Draws.of(seed, trajectory).stream(Use.CHANCE.ordinal()).stream(region);
        var path = new Path(new double[years], new double[2][years], new double[years]);
        for (int t = 0; t < years; t++) {
            PublishedYear frame = frames.get(t / step);
            path.fertility[t] = nation.fertility[t]
                    * own.fertility[t]
                    * chance(chance.stream(0), t, births, frame.births()[region]);
            for (int sex = 0; sex < path.mortality.length; sex++) {
                path.mortality[sex][t] = nation.mortality[sex][t]
                        * own.mortality[t]
                        * chance(chance.stream(1 + sex), t, deaths, frame.deaths()[region] / 2);
            }
            path.migration[t] = nation.migration[t] + own.migration[t];
        }
        return path;
    }

    /** The nation's departures, less the mean of its regions' own. */
    private Path nation(int trajectory) {
        Draws draws = Draws.of(seed, trajectory);
        double[] fertility = errors(
                draws,
                Use.FERTILITY,
                ErrorProcess.FERTILITY,
                births,
                scales.fertility().national());
        double[] mortality = errors(
                draws,
                Use.MORTALITY,
                ErrorProcess.MORTALITY,
                deaths,
                scales.mortality().national());
        double[] gap = errors(draws, Use.SEX_GAP, ErrorProcess.SEX_GAP, deaths, 1);
        double[] migration = errors(draws, Use.MIGRATION, ErrorProcess.MIGRATION, migrants, scales.migration());
        // One draw serves all years: a register's completeness is misjudged in the same direction throughout.
        Draws corrections = draws.stream(Use.CORRECTION.ordinal());
        double[] miss = {corrections.normal(0), corrections.normal(1), corrections.normal(2)};
        Own mean = meanOfRegions(trajectory);
        var path = new Path(new double[years], new double[2][years], new double[years]);
        for (int t = 0; t < years; t++) {
            path.fertility[t] = StrictMath.exp(fertility[t] + miss[0] * births.correction()[t]) / mean.fertility[t];
            double epidemic = draws.stream(Use.EPIDEMIC.ordinal()).normal(firstYear + t) - EPIDEMIC_THRESHOLD;
            double both = mortality[t]
                    + deaths.unseen()[t] * EPIDEMIC_SIZE * Math.max(0, epidemic)
                    + miss[1] * deaths.correction()[t];
            path.mortality[0][t] = StrictMath.exp(both - gap[t]) / mean.mortality[t];
            path.mortality[1][t] = StrictMath.exp(both + gap[t]) / mean.mortality[t];
            path.migration[t] = migration[t] + miss[2] * migrantError[t] - mean.migration[t];
        }
        return path;
    }

    private double[] errors(Draws draws, Use use, ErrorProcess process, FlowPrecision sight, double scale) {
        // A mirrored pair shares its spread.
        double spread = StrictMath.exp(SPREAD_DEVIATION
                * draws.sign()
                * draws.stream(Use.SPREAD.ordinal()).normal(use.ordinal()));
        return process.path(draws.stream(use.ordinal()), firstYear, sight.unseen(), sight.gap(), scale * spread);
    }

    private Own meanOfRegions(int trajectory) {
        var sums = new Own(new double[years], new double[years], new double[years]);
        var weights = new Own(new double[years], new double[years], new double[years]);
        for (int region = 0; region < regions; region++) {
            Own own = own(trajectory, region);
            for (int t = 0; t < years; t++) {
                PublishedYear frame = frames.get(t / step);
                average(sums.fertility, weights.fertility, t, own.fertility[t], frame.births()[region]);
                average(sums.mortality, weights.mortality, t, own.mortality[t], frame.deaths()[region]);
                average(sums.migration, weights.migration, t, own.migration[t], frame.population()[region]);
            }
        }
        return sums;
    }

    /** A running weighted mean, which stays exact while the values are equal and is defined when nothing weighs. */
    private static void average(double[] means, double[] weights, int t, double value, double weight) {
        weights[t] += weight;
        means[t] = weights[t] == weight ? value : means[t] + (value - means[t]) * weight / weights[t];
    }

    private Own own(int trajectory, int region) {
        Draws draws = Draws.of(seed, trajectory).stream(Use.REGION.ordinal()).stream(region);
        return new Own(
                factors(draws.stream(0), births, scales.fertility().regional()),
                factors(draws.stream(1), deaths, scales.mortality().regional()),
                regions == 1
                        ? new double[years]
                        : ErrorProcess.REGIONAL_MIGRATION.path(draws.stream(2), firstYear, unseenMoves, movesGap, 1));
    }

    private double[] factors(Draws draws, FlowPrecision sight, double scale) {
        double[] errors = regions == 1
                ? new double[years]
                : ErrorProcess.REGIONAL_RATES.path(
                        draws, firstYear, sight.unseenByRegion(), sight.regionalGap(), scale);
        Arrays.setAll(errors, t -> errors[t] == 0 ? 1 : StrictMath.exp(errors[t]));
        return errors;
    }

    /** The normal approximation to a Poisson count over its mean, kept above zero. */
    private double chance(Draws draws, int t, FlowPrecision sight, double expected) {
        double unseen = sight.unseen()[t];
        return unseen == 0
                ? 1
                : Math.max(
                        0.05, 1 + draws.normal(firstYear + t) * Math.sqrt(PastErrors.CHANCE * unseen / (expected + 1)));
    }

    /** The standard error of each observed year's corrected net migrants, per inhabitant. */
    private double[] migrantError(CentralPath central) {
        var variance = new double[years];
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            double[] relative =
                    FlowPrecision.of(central, flow, firstYear, years).correction();
            central.history().samples(flow).forEach(sample -> {
                int t = sample.year() - firstYear;
                if (t >= 0 && t < years) {
                    double error = relative[t]
                            * sample.counts().sum()
                            / (Sums.of(frames.get(t / step).population()) + 1);
                    variance[t] += error * error;
                }
            });
        }
        return Arrays.stream(variance).map(Math::sqrt).toArray();
    }
}
