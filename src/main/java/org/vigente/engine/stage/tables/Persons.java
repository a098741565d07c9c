package org.vigente.engine.stage.tables;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;

/** The people of some sexes, from one age up to but not including another. */
public record Persons(List<Sex> sexes, int fromAge, int toAge) {

    /** The end of a range that has no upper limit. */
    public static final int AND_OVER = Integer.MAX_VALUE;

    public static final Persons ALL = aged(0, AND_OVER);
    public static final Persons FEMALES = new Persons(List.of(Sex.FEMALE), 0, AND_OVER);
    public static final Persons MALES = new Persons(List.of(Sex.MALE), 0, AND_OVER);
    public static final Persons CHILDREN = aged(0, 15);
    public static final Persons ELDERLY = aged(65, AND_OVER);

    public static Persons aged(int fromAge, int toAge) {
        return new Persons(List.of(Sex.values()), fromAge, toAge);
    }

    /** Their number, among people by sex and by age groups of one width. */
    public double in(double[][] people, int width) {
        double sum = 0;
        for (Sex sex : sexes) {
            sum = added(sum, people[sex.ordinal()], 0, people[0].length, width);
        }
        return sum;
    }

    /** The same, in one region of a grid. */
    public double in(Grid people, int region, int width) {
        double sum = 0;
        for (Sex sex : sexes) {
            sum = added(sum, people.values(), people.offset(region, sex.ordinal()), people.ages(), width);
        }
        return sum;
    }

    private double added(double before, double[] people, int row, int groups, int width) {
        double sum = before;
        int end = Math.min(groups, Math.floorDiv(toAge - 1, width) + 1);
        for (int group = fromAge / width; group < end; group++) {
            sum += people[row + group];
        }
        return sum;
    }
}
