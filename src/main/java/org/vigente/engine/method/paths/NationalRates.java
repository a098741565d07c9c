package org.vigente.engine.method.paths;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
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
        if (regions == 1) {
            return rates.apply(0);
        }
        double[] persons = weights.national(sex);
        var mean = new double[persons.length];
        for (int region = 0; region < regions; region++) {
            double[] own = rates.apply(region);
            for (int age = 0; age < mean.length; age++) {
                mean[age] +=
                        own[age] * (persons[age] > 0 ? weights.get(region, sex, age) / persons[age] : 1.0 / regions);
            }
        }
        return mean;
    }
}
