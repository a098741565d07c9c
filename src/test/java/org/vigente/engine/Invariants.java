package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** What must hold of every result, checked from its tables alone. */
public final class Invariants {
    private static final double PERSONS = 1e-5;

    private Invariants() {}

    /** No cell is negative, flows balance stocks, moves cancel, and the regions sum to the country. */
    public static void peopleAreConserved(Study study, Result result) {
        Map<String, Double> stocks = new TreeMap<>();
        Map<String, Double> cells = Studies.cells(result, ResultTable.POPULATION, "population");
        Map<String, Double> regionSums = new HashMap<>();
        Regions regions = study.regions();
        cells.forEach((key, persons) -> {
            if (persons < 0) {
                throw new AssertionError(key + " is " + persons);
            }
            String[] labels = key.split("/");
            stocks.merge(key.substring(0, key.lastIndexOf('/')), persons, Double::sum);
            if (regions.find(labels[1]) < regions.count()) {
                labels[1] = Result.TOTAL;
                regionSums.merge(String.join("/", labels), persons, Double::sum);
            }
        });
        assertThat(regionSums).isNotEmpty();
        regionSums.forEach((key, sum) -> {
            if (Math.abs(sum - cells.get(key)) > PERSONS) {
                throw new AssertionError("The regions of " + key + " sum to " + sum + ", not " + cells.get(key));
            }
        });
        Map<String, Double> change = new TreeMap<>();
        for (String term : ResultTable.FLOWS.figures()) {
            Studies.cells(result, ResultTable.FLOWS, term).forEach((key, persons) -> {
                change.merge(key, term.equals("deaths") ? -persons : persons, Double::sum);
                if (term.equals("net_internal") && key.split("/")[1].equals(Result.TOTAL)) {
                    assertThat(persons).as("internal moves of " + key).isCloseTo(0, within(PERSONS));
                }
            });
        }
        int balanced = 0;
        for (Map.Entry<String, Double> opening : stocks.entrySet()) {
            String[] labels = opening.getKey().split("/");
            labels[2] = String.valueOf(
                    Integer.parseInt(labels[2]) + study.timeline().step());
            Double closing = stocks.get(String.join("/", labels));
            if (closing != null) {
                assertThat(change.get(opening.getKey()))
                        .as("flows of " + opening.getKey())
                        .isCloseTo(closing - opening.getValue(), within(PERSONS));
                balanced++;
            }
        }
        assertThat(balanced).isPositive().isEqualTo(change.size());
    }
}
