package org.vigente.engine.demography.migration;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.InternalMoves;

/**
 * The moves of Rogers's multiregional projection (Rogers 1995): P(x + n, j) is the sum over origins i of P(x, i) S(x, i)
 * p(x, i, j), where S is survival in the origin and p the share of its survivors found in j.
 *
 * @param matrices by sex and age group at the end of the step, then origin and destination
 * @param factors multiply each flow, by origin and destination; an origin never loses more than all its survivors
 */
public record MultiregionalMoves(double[][][][] matrices, double[][] factors) implements InternalMoves {
    @Override
    public void addNet(Grid survivors, int fromAge, int toAge, Grid net) {
        int regions = survivors.regions();
        var shares = new double[regions];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            for (int age = fromAge; age < toAge; age++) {
                for (int origin = 0; origin < regions; origin++) {
                    double people = survivors.get(origin, sex, age);
                    if (people == 0) {
                        continue;
                    }
                    double[] row = matrices[sex][age][origin];
                    for (int to = 0; to < regions; to++) {
                        shares[to] = to == origin ? 0 : row[to] * factors[origin][to];
                    }
                    double leaving = Sums.of(shares);
                    double exposed = people / Math.max(1, leaving);
                    for (int to = 0; to < regions; to++) {
                        net.add(to, sex, age, exposed * shares[to]);
                    }
                    net.add(origin, sex, age, -people * Math.min(1, leaving));
                }
            }
        }
    }
}
