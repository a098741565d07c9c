package org.vigente.engine.demography.projection;

import java.util.Arrays;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;

/**
 * A population split by where its people were at the start: in each region, then those not yet born, then those abroad.
 * Within a region, sex and age, everybody dies, moves and emigrates alike, wherever they came from. Only net
 * international migration is known, so "abroad" is the net gain of the cells that gain.
 */
public final class Origins {
    private final Grid[] parts;

    public Origins(Grid start) {
        parts = new Grid[start.regions() + 2];
        Arrays.setAll(parts, origin -> new Grid(start.regions(), start.ages()));
        for (int region = 0; region < start.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                parts[region].setRow(region, sex, start.row(region, sex));
            }
        }
    }

    /** The residents of each region who have this origin. */
    public double[] residents(int origin) {
        return parts[origin].regionSums();
    }

    /** Follows a step that went from one population to another, sharing any adjustment among the origins. */
    public void advance(Grid opening, StepRates rates, Grid closing) {
        int born = parts.length - 2;
        int abroad = parts.length - 1;
        Grid migrants = rates.migrants();
        double early = rates.evenMigration() ? 0.5 : 0;
        if (migrants != null && early > 0) {
            parts[abroad].add(migrants.part(1), early);
            fit(opening.copy().add(migrants, early).part(1));
        }
        Arrays.setAll(parts, origin -> carried(parts[origin], rates));
        Grid arrivals = migrants == null
                ? new Grid(closing.regions(), closing.ages())
                : migrants.part(1).scale(1 - early);
        parts[abroad].add(arrivals, 1);
        for (int region = 0; region < closing.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                parts[born].set(
                        region, sex, 0, Math.max(0, closing.get(region, sex, 0) - arrivals.get(region, sex, 0)));
            }
        }
        fit(closing);
    }

    private static Grid carried(Grid part, StepRates rates) {
        int ages = part.ages();
        var survivors = new Grid(part.regions(), ages);
        for (int region = 0; region < part.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < ages; age++) {
                    int next = Math.min(age + 1, ages - 1);
                    survivors.add(
                            region,
                            sex,
                            next,
                            part.get(region, sex, age) * rates.survival().get(region, sex, next));
                }
            }
        }
        var net = new Grid(part.regions(), ages);
        rates.moves().addNet(survivors, 1, ages, net);
        return survivors.add(net, 1).part(1);
    }

    /** People who appear in a cell that was empty are taken to be of its region. */
    private void fit(Grid population) {
        double[] wanted = population.values();
        for (int cell = 0; cell < wanted.length; cell++) {
            double sum = 0;
            for (Grid part : parts) {
                sum += part.values()[cell];
            }
            for (Grid part : parts) {
                part.values()[cell] = sum > 0 ? wanted[cell] * (part.values()[cell] / sum) : 0;
            }
            if (sum <= 0) {
                parts[cell / (Sex.COUNT * population.ages())].values()[cell] = wanted[cell];
            }
        }
    }
}
