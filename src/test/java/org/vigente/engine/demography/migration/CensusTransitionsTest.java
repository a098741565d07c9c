package org.vigente.engine.demography.migration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sums;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class CensusTransitionsTest {
    @Test
    void recoversTheYearlyProbabilitiesBehindAFiveYearTable() {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int regions = 2 + trial % 8;
            double[][] yearly = new double[regions][];
            for (int i = 0; i < regions; i++) {
                yearly[i] = random.doubles(regions, 0.002, 0.012).toArray();
                yearly[i][i] += 1 - Sums.of(yearly[i]);
            }
            double[][] found = new CensusTransitions(
                            new Array2DRowRealMatrix(yearly)
                                    .power(5)
                                    .scalarMultiply(1e5)
                                    .getData(),
                            5,
                            0)
                    .annual();
            for (int i = 0; i < regions; i++) {
                assertArrayEquals(yearly[i], found[i], 1e-9);
            }
        }
    }

    @Test
    void agesAreMovedBack() {
        double[][] counts = {{90, 10}, {Double.NaN, 40}};
        var moving = new CensusTransitions(counts, 5, 2);
        assertEquals(0.1, moving.observed(0, 1), 1e-12);
        var still = new CensusTransitions(new double[2][2], 5, 0);
        List<CensusTransitions> groups = List.of(still, moving, still);
        assertEquals(moving.annual()[0][1], CensusTransitions.atAge(groups, 5, 5, 9)[0][1], 1e-12);
        assertEquals(0, CensusTransitions.atAge(groups, 5, 5, 14)[0][1]);
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void newZealandsTablesAreMatchedDespiteSuppression() {
        Csv census = Csv.read(Shared.path("data/new-zealand/internal_migration_od_census.csv"))
                .where("census_year", 2013)
                .where("sex", "female");
        List<String> regions = census.texts("origin").stream()
                .distinct()
                .filter(name -> !name.startsWith("Area"))
                .toList();
        double worst = 0;
        for (int age = 5; age <= 75; age += 5) {
            double[][] counts = new double[regions.size()][regions.size()];
            for (String[] row : census.where("age", age).rows()) {
                if (regions.contains(row[1]) && regions.contains(row[2])) {
                    counts[regions.indexOf(row[1])][regions.indexOf(row[2])] =
                            row[5].isEmpty() ? Double.NaN : Double.parseDouble(row[5]);
                }
            }
            var table = new CensusTransitions(counts, 5, CensusTransitions.suppressedMean(6));
            for (double[] row : table.annual()) {
                assertEquals(1, Sums.of(row), 1e-12);
                assertTrue(Arrays.stream(row).allMatch(p -> p >= 0));
            }
            worst = Math.max(worst, table.mismatch());
        }
        System.out.println("New Zealand's largest mismatch: " + worst);
        assertTrue(worst < 0.005);
    }
}
