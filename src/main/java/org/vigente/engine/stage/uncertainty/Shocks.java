package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.stage.uncertainty.RegionalErrors.ErrorPart;

/**
 * Each trajectory's departures from the central rates, by calendar year. The nation's are shared by all its regions and
 * both sexes. A region adds its own, which average out over the nation, and chance, which does not.
 */
final class Shocks {
    /** The deviation of the logarithm of a trajectory's spread: spreads are estimates too, which fattens the tails. */
    static final double SPREAD_DEVIATION = 0.35;

    /** A year in 25 passes this many deviations and has an epidemic, whose mean excess mortality is 14%. */
    private static final double EPIDEMIC_THRESHOLD = 1.75;

    private static final double EPIDEMIC_SIZE = 0.35;

    /** Mortality changes more slowly at old ages: at 20 years above the pivot, an error is smaller by this share. */
    private static final double OLD_AGES_SPARED = 0.3;

    /** A village's year without a death is published with a life table that leans on a standard, and is no lower than this. */
    private static final double LEAST_CHANCE_IN_A_LIFE_TABLE = 0.4;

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
        EPIDEMIC,
        OLD_AGES
    }

    /**
     * A place's departures in each year.
     *
     * @param fertility a factor on the central rates
     * @param mortality the same, by sex
     * @param lifeTables that factor as a life table takes it, which a few deaths cannot bring near zero
     * @param oldAges what is added to the factor on mortality, for each unit of {@link RegionYear#tilts}
     * @param migration further net migrants per inhabitant, at the standard ages
     * @param children yet more, per child
     * @param elderly yet more, per person aged 65 and over
     */
    record Path(
            double[] fertility,
            double[][] mortality,
            double[][] lifeTables,
            double[] oldAges,
            double[] migration,
            double[] children,
            double[] elderly) {
        /** Only chance sets a life table's factor apart, and the nation's departures have none. */
        static Path of(int years, boolean withChance) {
            var mortality = new double[2][years];
            return new Path(
                    new double[years],
                    mortality,
                    withChance ? new double[2][years] : mortality,
                    new double[years],
                    new double[years],
                    new double[years],
                    new double[years]);
        }
    }

    private final List<PublishedYear> frames;
    private final int step;
    private final int firstYear;
    private final int years;

    private final int seed;
    private final PastErrors scales;
    private final FlowPrecision births;
    private final FlowPrecision deaths;
    private final FlowPrecision migrants;
    private final FittedSpreads spreads;
    private final RegionalErrors regional;
    private final double[] migrantError;
    private final Path[] national;

    Shocks(
            CentralPath central,
            List<PublishedYear> frames,
            Uncertainty options,
            PastErrors scales,
            FittedSpreads spreads) {
        this.frames = frames;
        step = central.study().timeline().step();
        firstYear = frames.get(0).year();
        years = frames.get(frames.size() - 1).year() - firstYear + 1;

        seed = options.seed();
        this.scales = scales;
        this.spreads = spreads;
        births = FlowPrecision.of(central, Flow.BIRTHS, firstYear, years);
        deaths = FlowPrecision.of(central, Flow.DEATHS, firstYear, years);
        migrants = FlowPrecision.of(central, Flow.IMMIGRANTS, firstYear, years);
        regional = new RegionalErrors(central, frames, scales, spreads);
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
        double[][] own = regional.of(Draws.of(seed, trajectory).stream(Use.REGION.ordinal()), region);
        Draws chance = Draws.of(seed, trajectory).stream(Use.CHANCE.ordinal()).stream(region);
        var path = Path.of(years, true);
        for (int t = 0; t < years; t++) {
            PublishedYear frame = frames.get(t / step);
            path.fertility[t] = nation.fertility[t]
                    * own[ErrorPart.FERTILITY.ordinal()][t]
                    * chance(chance.stream(0), t, births, frame.births()[region]);
            for (int sex = 0; sex < path.mortality.length; sex++) {
                double risk = nation.mortality[sex][t] * own[ErrorPart.MORTALITY.ordinal()][t];
                double luck = chance(chance.stream(1 + sex), t, deaths, frame.deaths()[region] / 2);
                path.mortality[sex][t] = risk * luck;
                path.lifeTables[sex][t] = risk * Math.max(LEAST_CHANCE_IN_A_LIFE_TABLE, luck);
            }
            path.migration[t] = nation.migration[t] + own[ErrorPart.MIGRATION.ordinal()][t];
            path.oldAges[t] = nation.oldAges[t];
            path.children[t] = nation.children[t] + own[ErrorPart.CHILDREN.ordinal()][t];
            path.elderly[t] = nation.elderly[t] + own[ErrorPart.ELDERLY.ordinal()][t];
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
                spreads.fertility() * scales.fertility().national());
        double[] mortality = errors(
                draws,
                Use.MORTALITY,
                ErrorProcess.MORTALITY,
                deaths,
                scales.mortality().national());
        double[] gap = errors(draws, Use.SEX_GAP, ErrorProcess.SEX_GAP, deaths, 1);
        double[] migration = errors(
                draws, Use.MIGRATION, ErrorProcess.MIGRATION, migrants, spreads.migration() * scales.migration());
        // One draw serves all years: a register's completeness is misjudged in the same direction throughout.
        Draws corrections = draws.stream(Use.CORRECTION.ordinal());
        double[] miss = {corrections.normal(0), corrections.normal(1), corrections.normal(2)};
        double[] oldAges = errors(draws, Use.OLD_AGES, ErrorProcess.OLD_AGES, deaths, spreads.oldAges());
        double[][] mean = regional.mean(draws.stream(Use.REGION.ordinal()));
        var path = Path.of(years, false);
        for (int t = 0; t < years; t++) {
            path.fertility[t] = StrictMath.exp(fertility[t] + miss[0] * births.correction()[t])
                    / mean[ErrorPart.FERTILITY.ordinal()][t];
            double epidemic = draws.stream(Use.EPIDEMIC.ordinal()).normal(firstYear + t) - EPIDEMIC_THRESHOLD;
            double both = deaths.unseen()[t] * EPIDEMIC_SIZE * Math.max(0, epidemic) + miss[1] * deaths.correction()[t];
            path.mortality[0][t] = StrictMath.exp(both + spreads.women() * mortality[t] - gap[t])
                    / mean[ErrorPart.MORTALITY.ordinal()][t];
            path.mortality[1][t] = StrictMath.exp(both + spreads.men() * mortality[t] + gap[t])
                    / mean[ErrorPart.MORTALITY.ordinal()][t];
            path.migration[t] = migration[t] + miss[2] * migrantError[t] - mean[ErrorPart.MIGRATION.ordinal()][t];
            path.oldAges[t] = oldAges[t] - OLD_AGES_SPARED * mortality[t];
            path.children[t] = -mean[ErrorPart.CHILDREN.ordinal()][t];
            path.elderly[t] = -mean[ErrorPart.ELDERLY.ordinal()][t];
        }
        return path;
    }

    private double[] errors(Draws draws, Use use, ErrorProcess process, FlowPrecision known, double scale) {
        // A mirrored pair shares its spread.
        double spread = StrictMath.exp(SPREAD_DEVIATION
                * draws.sign()
                * draws.stream(Use.SPREAD.ordinal()).normal(use.ordinal()));
        return process.path(draws.stream(use.ordinal()), firstYear, known.unseen(), known.gap(), scale * spread);
    }

    /** The normal approximation to a Poisson count over its mean, kept above zero. */
    private double chance(Draws draws, int t, FlowPrecision known, double expected) {
        double unseen = known.unseen()[t];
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
