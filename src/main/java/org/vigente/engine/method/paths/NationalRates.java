package org.vigente.engine.method.paths;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.AgeWeights;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.mortality.MortalityMethod;

/** Paths of one region from paths of several, as their mean weighted by a fixed population. */
final class NationalRates {
    private NationalRates() {}

    static FertilityMethod.FertilityPath fertility(FertilityMethod.FertilityPath path, Grid weights) {
        return new FertilityMethod.FertilityPath() {
            @Override
            public double[][] rates(int year) {
                double[][] rates = path.rates(year);
                return new double[][] {mean(rates.length, region -> rates[region], weights, Sex.FEMALE.ordinal())};
            }

            @Override
            public boolean isByStep() {
                return path.isByStep();
            }
        };
    }

    static MortalityMethod.MortalityPath mortality(MortalityMethod.MortalityPath path, Grid weights) {
        return new MortalityMethod.MortalityPath() {
            @Override
            public Grid rates(int year) {
                return mean(path.rates(year), weights);
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return path.survival(step).map(ratios -> mean(ratios, weights.grouped(step.width())));
            }
        };
    }

    private static Grid mean(Grid rates, Grid weights) {
        var bySex = new double[Sex.COUNT][];
        Arrays.setAll(bySex, sex -> mean(rates.regions(), region -> rates.row(region, sex), weights, sex));
        return Grid.repeat(1, bySex);
    }

    private static double[] mean(int regions, IntFunction<double[]> rates, Grid weights, int sex) {
        return new AgeWeights(weights, IntStream.range(0, regions).toArray(), sex).mean(rates);
    }
}
