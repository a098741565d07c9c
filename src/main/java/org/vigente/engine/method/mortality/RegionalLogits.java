package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.mortality.BrassLogit;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.Sample;

/**
 * Each region's and sex's {@link BrassLogit} on the nation, fading from the middle of the years fitted.
 *
 * <p>A region's table is the nation's times its ratio of observed to expected deaths in each abridged age group. Each
 * ratio is drawn towards the region's overall one, and that towards 1, so a region with no deaths still has a table.
 */
final class RegionalLogits {
    private static final double PRIOR_DEATHS_IN_GROUP = 10;
    private static final double PRIOR_DEATHS = 50;

    private final BrassLogit[][] models;
    private final double baseYear;
    private final int convergeBy;

    RegionalLogits(List<Sample> samples, int years, int regions, int convergeBy) {
        List<Sample> recent =
                HeldRates.last(samples.stream().filter(Sample::byRegion).toList(), years);
        this.convergeBy = convergeBy;
        models = new BrassLogit[regions][Sex.COUNT];
        if (regions == 1 || recent.isEmpty()) {
            Arrays.stream(models).forEach(bySex -> Arrays.fill(bySex, BrassLogit.IDENTITY));
            baseYear = convergeBy;
            return;
        }
        Sample pooled = HeldRates.pooled(recent);
        baseYear = (recent.get(0).year() + pooled.year()) / 2.0;
        double[][] nation = HeldRates.nationalMortality(recent);
        for (Sex sex : Sex.values()) {
            int s = sex.ordinal();
            LifeTable standard = LifeTable.complete(sex, nation[s]);
            Grid expected = Grid.repeat(regions, nation).times(pooled.exposure());
            for (int region = 0; region < regions; region++) {
                double[] rates = related(nation[s], pooled.counts().row(region, s), expected.row(region, s));
                models[region][s] =
                        BrassLogit.fit(LifeTable.complete(sex, rates), standard).model();
            }
        }
    }

    /** Differences that the data still show after the year of convergence are kept. */
    Grid rates(double[][] nation, int year) {
        double progress = convergeBy > baseYear ? Transition.progress(year, baseYear, convergeBy) : 0;
        Grid rates = Grid.repeat(models.length, nation);
        for (int region = 0; region < models.length; region++) {
            for (Sex sex : Sex.values()) {
                BrassLogit model = models[region][sex.ordinal()];
                if (progress < 1 && !model.equals(BrassLogit.IDENTITY)) {
                    rates.setRow(region, sex.ordinal(), model.faded(progress).apply(sex, nation[sex.ordinal()]));
                }
            }
        }
        return rates;
    }

    private static double[] related(double[] nation, double[] deaths, double[] expected) {
        double overall = (Math.max(0, Sums.of(deaths)) + PRIOR_DEATHS) / (Sums.of(expected) + PRIOR_DEATHS);
        var rates = new double[nation.length];
        for (int age = 0; age < rates.length; age++) {
            int from = age < 5 ? Math.min(1, age) : age - age % 5;
            int to = Math.min(rates.length, age == 0 ? 1 : age - age % 5 + 5);
            rates[age] = nation[age]
                    * (Math.max(0, Sums.of(deaths, from, to)) + PRIOR_DEATHS_IN_GROUP * overall)
                    / (Sums.of(expected, from, to) + PRIOR_DEATHS_IN_GROUP);
        }
        return rates;
    }
}
