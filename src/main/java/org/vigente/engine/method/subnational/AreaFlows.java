package org.vigente.engine.method.subnational;

import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Balance.Term;

/**
 * The flows of a step whose closing population came from ratios. The nation's are those of a cohort-component step.
 * Births are shared by the child-woman ratios, and deaths by each region's rates. What a parent file adds to the nation
 * is an adjustment, and the rest of a region's change is its net internal migration.
 */
final class AreaFlows {
    private static final double ROUNDING = 1e-7;

    private AreaFlows() {}

    /**
     * Adds the flows to the balance.
     *
     * @param own those of a cohort-component step from the same opening population
     * @param nation those of the parent's own step
     */
    static void book(Grid opening, Grid closing, double[] birthShares, Balance own, Balance nation, Balance balance) {
        int regions = opening.regions();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] births = Sums.scaledTo(birthShares, Sums.of(term(nation, Term.BIRTHS, sex)));
            double[] deaths = Sums.scaledTo(term(own, Term.DEATHS, sex), Sums.of(term(nation, Term.DEATHS, sex)));
            double[] migrants = term(nation, Term.NET_INTERNATIONAL, sex);
            var sizes = new double[regions];
            var rest = new double[regions];
            for (int region = 0; region < regions; region++) {
                sizes[region] = closing.sum(region, sex);
                rest[region] =
                        sizes[region] - opening.sum(region, sex) - births[region] + deaths[region] - migrants[region];
            }
            double added = Sums.of(rest);
            double[] adjustment = Sums.scaledTo(sizes, Math.abs(added) > ROUNDING ? added : 0);
            for (int region = 0; region < regions; region++) {
                balance.add(Term.BIRTHS, region, sex, births[region]);
                balance.add(Term.DEATHS, region, sex, deaths[region]);
                balance.add(Term.NET_INTERNATIONAL, region, sex, migrants[region]);
                balance.add(Term.NET_INTERNAL, region, sex, rest[region] - adjustment[region]);
                balance.add(Term.ADJUSTMENT, region, sex, adjustment[region]);
            }
        }
    }

    private static double[] term(Balance balance, Term term, int sex) {
        return IntStream.range(0, balance.regions())
                .mapToDouble(region -> balance.get(term, region, sex))
                .toArray();
    }
}
