package org.vigente.engine.demography;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * An amount that belongs somewhere in a box of a {@link Grid}: what a table says when it is coarser than the grid.
 *
 * @param sex a sex's ordinal, or {@link #BOTH_SEXES}
 * @param toAge the age after the last one
 */
public record Group(int[] regions, int sex, int fromAge, int toAge, double amount) {
    public static final int BOTH_SEXES = -1;

    /** A new grid in which each group's amount is spread over its box in proportion to the weights. */
    public static Grid spread(List<Group> groups, Grid weights) {
        var result = new Grid(weights.regions(), weights.ages());
        groups.forEach(group -> group.spreadInto(result, weights));
        return result;
    }

    /** A new grid in which each group's box is scaled to its amount. The boxes must not overlap. */
    public static Grid fit(List<Group> groups, Grid start) {
        Grid result = start.copy();
        for (Group group : groups) {
            group.forEachCell(start, i -> result.values()[i] = 0);
            group.spreadInto(result, start);
        }
        return result;
    }

    /** Iterative proportional fitting to each of several tables in turn, so the last one is met exactly. */
    public static Grid fitInTurn(List<List<Group>> tables, Grid start, int rounds) {
        Grid fitted = start;
        for (int round = 0; round < (tables.size() > 1 ? rounds : 1); round++) {
            for (List<Group> table : tables) {
                fitted = fit(table, fitted);
            }
        }
        return fitted;
    }

    public Group withAmount(double other) {
        return new Group(regions, sex, fromAge, toAge, other);
    }

    public double sumIn(Grid grid) {
        var sum = new double[1];
        forEachRow(grid, from -> sum[0] += Sums.of(grid.values(), from + fromAge, from + toAge));
        return sum[0];
    }

    /** Visits the box's indices in the grid's {@link Grid#values}. */
    public void forEachCell(Grid grid, IntConsumer cellAt) {
        forEachRow(grid, from -> {
            for (int i = from + fromAge; i < from + toAge; i++) {
                cellAt.accept(i);
            }
        });
    }

    /** Where the weights are all zero, the amount is spread evenly. */
    private void spreadInto(Grid result, Grid weights) {
        double total = sumIn(weights);
        double even = amount / ((double) regions.length * (sex == BOTH_SEXES ? Sex.COUNT : 1) * (toAge - fromAge));
        forEachRow(weights, from -> {
            for (int i = from + fromAge; i < from + toAge; i++) {
                result.values()[i] += total > 0 ? amount * (weights.values()[i] / total) : even;
            }
        });
    }

    private void forEachRow(Grid grid, IntConsumer rowAt) {
        for (int region : regions) {
            for (int s = 0; s < Sex.COUNT; s++) {
                if (sex == BOTH_SEXES || sex == s) {
                    rowAt.accept(grid.offset(region, s));
                }
            }
        }
    }
}
