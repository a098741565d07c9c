package org.vigente.engine.method.moves;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.CensusTransitions;
import org.vigente.engine.demography.migration.TransitionMatrix;

/** Mobility from a census, which counts survivors who live elsewhere than they did, however often they moved. */
final class CensusMobility extends Mobility {
    private final Transitions census;
    private final double[][][][] counts;
    private final int firstGroup;
    private final Map<Integer, List<CensusTransitions>> converted = new TreeMap<>();

    CensusMobility(Transitions census, Grid residents) {
        super(residents.ages() - 1);
        this.census = census;
        int groups = groups(residents.ages() - 1);
        this.counts = census.matrices(residents, GROUP, groups);
        this.firstGroup = Math.min(groups - 1, census.interval() / GROUP);
    }

    @Override
    double[][] yearly(int sex, int age) {
        List<CensusTransitions> tables = converted.computeIfAbsent(
                sex,
                added -> Arrays.stream(counts[sex], firstGroup, counts[sex].length)
                        .map(table -> new CensusTransitions(table, census.interval(), 0))
                        .toList());
        return CensusTransitions.atAge(tables, GROUP * firstGroup, census.interval(), age);
    }

    /** A five-year question gives a five-year step as it stands. So does children's birthplace, where it is stated. */
    @Override
    double[][] fiveYearly(int sex, int group) {
        if (census.interval() != GROUP) {
            return super.fiveYearly(sex, group);
        }
        int last = counts[sex].length - 1;
        return group == 0 && !hasMovers(counts[sex][0])
                ? TransitionMatrix.half(shares(counts[sex][Math.min(1, last)]))
                : shares(counts[sex][Math.min(group, last)]);
    }

    private static double[][] shares(double[][] table) {
        return Arrays.stream(table)
                .map(row -> Sums.of(row) > 0 ? Sums.scaledTo(row, 1) : row)
                .toArray(double[][]::new);
    }

    private static boolean hasMovers(double[][] table) {
        return IntStream.range(0, table.length).anyMatch(origin -> Sums.of(table[origin]) > table[origin][origin]);
    }
}
