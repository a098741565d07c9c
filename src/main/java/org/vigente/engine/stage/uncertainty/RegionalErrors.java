package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.observation.Kind;

/** The errors that each region has of its own. They are drawn apart, and then centred, so that the nation has none of them. */
final class RegionalErrors {

    /** A region of this size has the prior's error in its migration. */
    private static final double USUAL_SIZE = 50_000;

    /** Small places are harder to foresee: a tenth of the people gives 1.3 times the error. */
    private static final double SIZE_EXPONENT = -0.12;

    /** The deviation of a region's inferred net rate, as a share of that rate. */
    private static final double LEVEL_DEVIATION = 0.5;

    private static final double SMALLEST = 500;
    private static final double LARGEST = 5_000_000;

    /** The first two are factors on the central rates, and the rest are further net migrants per person. */
    enum ErrorPart {
        FERTILITY,
        MORTALITY,
        MIGRATION,
        CHILDREN,
        ELDERLY
    }

    private static final List<ErrorPart> PARTS = List.of(ErrorPart.values());

    private final List<PublishedYear> frames;
    private final int step;
    private final int years;
    private final int regions;
    private final FlowPrecision births;
    private final FlowPrecision deaths;
    private final FlowPrecision moves;
    private final PastErrors scales;
    private final FittedSpreads spreads;
    private final double ofMigration;
    private final double[][] levels;

    RegionalErrors(CentralPath central, List<PublishedYear> frames, PastErrors scales, FittedSpreads spreads) {
        this.frames = frames;
        this.scales = scales;
        this.spreads = spreads;
        step = central.study().timeline().step();
        int firstYear = frames.get(0).year();
        years = frames.get(frames.size() - 1).year() - firstYear + 1;
        regions = central.study().regions().count();
        births = FlowPrecision.of(central, Flow.BIRTHS, firstYear, years);
        deaths = FlowPrecision.of(central, Flow.DEATHS, firstYear, years);
        moves = FlowPrecision.of(central, Flow.MOVES_IN, firstYear, years);
        boolean blind = central.study().benchmarks().isEmpty()
                && central.study().sources(Kind.POPULATION).isEmpty()
                && central.history().samples(Flow.MOVES_IN).isEmpty();
        ofMigration = blind ? spreads.blindRegions() : spreads.regions();
        levels = central.history()
                .inferred()
                .map(inferred -> levels(inferred, firstYear))
                .orElse(new double[0][]);
    }

    /** By part and calendar year. */
    double[][] of(Draws nation, int region) {
        Draws draws = nation.stream(region);
        // A mirrored pair shares its spread.
        double spread = StrictMath.exp(Shocks.SPREAD_DEVIATION
                * draws.sign()
                * draws.stream(PARTS.size()).normal(0));
        double size = Summaries.clamp(frames.get(0).population()[region], SMALLEST, LARGEST);
        double moving = spread * StrictMath.pow(size / USUAL_SIZE, SIZE_EXPONENT);
        var errors = new double[PARTS.size()][];
        for (ErrorPart part : PARTS) {
            Draws own = draws.stream(part.ordinal());
            errors[part.ordinal()] = switch (part) {
                case FERTILITY -> factors(own, births, scales.fertility().regional());
                case MORTALITY -> factors(own, deaths, scales.mortality().regional());
                case MIGRATION ->
                    withDoubtedLevel(
                            path(ErrorProcess.REGIONAL_MIGRATION, own, moves, moving * ofMigration),
                            region,
                            spread * draws.stream(PARTS.size() + 1).normal(0));
                case CHILDREN -> path(ErrorProcess.REGIONAL_MIGRATION, own, moves, moving * spreads.children());
                case ELDERLY -> path(ErrorProcess.REGIONAL_MIGRATION, own, moves, moving * spreads.elderly());
            };
        }
        return errors;
    }

    /** The mean over the regions, each weighing as what the error acts on. */
    double[][] mean(Draws nation) {
        var means = new double[PARTS.size()][years];
        var weights = new double[PARTS.size()][years];
        for (int region = 0; region < regions; region++) {
            double[][] own = of(nation, region);
            for (ErrorPart part : PARTS) {
                double[] mean = means[part.ordinal()];
                double[] sum = weights[part.ordinal()];
                for (int t = 0; t < years; t++) {
                    // A running mean stays exact while the values are equal, and is defined when nothing weighs.
                    double weight = weights(part, frames.get(t / step))[region];
                    double value = own[part.ordinal()][t];
                    sum[t] += weight;
                    mean[t] = sum[t] == weight ? value : mean[t] + (value - mean[t]) * weight / sum[t];
                }
            }
        }
        return means;
    }

    private static double[] weights(ErrorPart part, PublishedYear frame) {
        return switch (part) {
            case FERTILITY -> frame.births();
            case MORTALITY -> frame.deaths();
            case MIGRATION -> frame.population();
            case CHILDREN -> frame.children();
            case ELDERLY -> frame.elderly();
        };
    }

    /** Whether a region goes on gaining or losing as its counts showed is the more in doubt, the more it did. */
    private double[] withDoubtedLevel(double[] errors, int region, double draw) {
        for (int t = 0; t < errors.length && levels.length > 0; t++) {
            errors[t] += draw * LEVEL_DEVIATION * moves.unseenByRegion()[t] * levels[region][t];
        }
        return errors;
    }

    /** By region and calendar year, the net rate that the counts lead one to expect. There are none without two counts. */
    private double[][] levels(InferredMigration inferred, int firstYear) {
        return inferred.internal()
                .map(internal -> IntStream.range(0, regions)
                        .mapToObj(region -> IntStream.range(0, years)
                                .mapToDouble(t -> internal.rates()
                                        .levelLeft(region, Math.max(0, firstYear + t - inferred.lastYear()) + 1))
                                .toArray())
                        .toArray(double[][]::new))
                .orElse(new double[0][]);
    }

    private double[] factors(Draws draws, FlowPrecision known, double scale) {
        double[] errors = path(ErrorProcess.REGIONAL_RATES, draws, known, scale);
        Arrays.setAll(errors, t -> errors[t] == 0 ? 1 : StrictMath.exp(errors[t]));
        return errors;
    }

    private double[] path(ErrorProcess process, Draws draws, FlowPrecision known, double scale) {
        return regions == 1
                ? new double[years]
                : process.path(draws, frames.get(0).year(), known.unseenByRegion(), known.regionalGap(), scale);
    }
}
