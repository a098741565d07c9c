package org.vigente.engine.method.moves;

import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.migration.TransitionMatrix;

/** Probabilities of moving between regions by sex and age, for a step of one year or five. */
abstract class Mobility {
    static final int GROUP = 5;

    /** Movers are too few above this age to tell groups apart. */
    private static final int OLDEST_GROUP = 85;

    private final int openAge;
    private final Map<Integer, double[][][][]> byWidth = new TreeMap<>();

    Mobility(int openAge) {
        this.openAge = openAge;
    }

    /** The number of five-year groups, the last of them open. */
    static int groups(int openAge) {
        return Math.min(OLDEST_GROUP, openAge) / GROUP + 1;
    }

    /** Over one year, for those of an age at its start. */
    abstract double[][] yearly(int sex, int age);

    /** Over five years, for an age group at their end: the years of the group's middle member, one after another. */
    double[][] fiveYearly(int sex, int group) {
        if (group == 0) {
            return TransitionMatrix.then(
                    TransitionMatrix.then(yearly(sex, 0), yearly(sex, 1)), TransitionMatrix.half(yearly(sex, 2)));
        }
        int first = GROUP * (group - 1) + GROUP / 2;
        double[][] matrix = yearly(sex, first);
        for (int age = first + 1; age < first + GROUP; age++) {
            matrix = TransitionMatrix.then(matrix, yearly(sex, age));
        }
        return matrix;
    }

    /** By sex and age group at the end of the step. */
    final double[][][][] matrices(int width) {
        return byWidth.computeIfAbsent(width, added -> {
            var matrices = new double[Sex.COUNT][openAge / width + 1][][];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int group = 0; group < matrices[sex].length; group++) {
                    matrices[sex][group] = width > 1
                            ? fiveYearly(sex, group)
                            : group == 0 ? TransitionMatrix.half(yearly(sex, 0)) : yearly(sex, group - 1);
                }
            }
            return matrices;
        });
    }
}
