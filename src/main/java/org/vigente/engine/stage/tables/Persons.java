package org.vigente.engine.stage.tables;

import java.util.List;
import org.vigente.engine.demography.Sex;

/** The people of some sexes, from one age up to but not including another. */
public record Persons(List<Sex> sexes, int fromAge, int toAge) {

    /** The end of a range that has no upper limit. */
    public static final int AND_OVER = Integer.MAX_VALUE;

    public static final Persons ALL = aged(0, AND_OVER);

    public static Persons aged(int fromAge, int toAge) {
        return new Persons(List.of(Sex.values()), fromAge, toAge);
    }

    public static Persons of(Sex sex) {
        return new Persons(List.of(sex), 0, AND_OVER);
    }

    /** Their number, among people by sex and by age groups of one width. */
    public double in(double[][] people, int width) {
        double sum = 0;
        for (Sex sex : sexes) {
            double[] groups = people[sex.ordinal()];
            int end = Math.min(groups.length, Math.floorDiv(toAge - 1, width) + 1);
            for (int group = fromAge / width; group < end; group++) {
                sum += groups[group];
            }
        }
        return sum;
    }
}
