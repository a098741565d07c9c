package org.vigente.engine.method.moves;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.migration.MigrationPool;
import org.vigente.engine.demography.projection.InternalMoves;

/**
 * A year's rates of leaving each region and each region's share of the leavers, by single age at the year's end.
 *
 * @param shares in any scale
 */
record Pool(Grid rates, Grid shares) {
    /** A wider step takes each age of a group through that many years, at the ages it passed on the way. */
    InternalMoves over(int width) {
        return (survivors, fromGroup, toGroup, net) -> {
            int regions = survivors.regions();
            int open = survivors.ages() - 1;
            int fromAge = fromGroup * width;
            int ages = Math.min(toGroup * width, rates.ages()) - fromAge;
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                var people = new double[regions][ages];
                for (int region = 0; region < regions; region++) {
                    for (int i = 0; i < ages; i++) {
                        int group = (fromAge + i) / width;
                        people[region][i] = survivors.get(region, sex, group) / (group == open ? 1 : width);
                    }
                }
                for (int yearsLeft = width - 1; yearsLeft >= 0; yearsLeft--) {
                    double[][] moved = MigrationPool.netMigrants(
                            people,
                            earlier(rates, sex, fromAge, ages, yearsLeft),
                            earlier(shares, sex, fromAge, ages, yearsLeft));
                    for (int region = 0; region < regions; region++) {
                        for (int i = 0; i < ages; i++) {
                            people[region][i] += moved[region][i];
                            net.add(region, sex, (fromAge + i) / width, moved[region][i]);
                        }
                    }
                }
            }
        };
    }

    /** The figures that some ages had so many years before: none for those not yet born. */
    private static double[][] earlier(Grid figures, int sex, int fromAge, int ages, int years) {
        var rows = new double[figures.regions()][ages];
        for (int region = 0; region < rows.length; region++) {
            for (int i = Math.max(0, years - fromAge); i < ages; i++) {
                rows[region][i] = figures.get(region, sex, fromAge + i - years);
            }
        }
        return rows;
    }
}
