package org.vigente.publication.rounding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a matrix of places by columns so that every place is still the sum of those below it. Each cell goes to the
 * whole number just below or just above it, and a whole number never moves.
 */
final class ControlledRounding {
    static final int NO_PARENT = -1;

    private static final double WHOLE_WITHIN = 1e-6;

    private final int[] parents;
    private final List<List<Integer>> children = new ArrayList<>();

    /** Takes each place's parent. */
    ControlledRounding(int[] parents) {
        this.parents = parents.clone();
        Arrays.stream(parents).forEach(parent -> children.add(new ArrayList<>()));
        for (int place = 0; place < parents.length; place++) {
            if (parents[place] != NO_PARENT) {
                children.get(parents[place]).add(place);
            }
        }
    }

    /** Rounds each place's grand total first, then the sums of its equal groups of columns, then its cells. */
    double[][] round(double[][] exact, int groups) {
        int width = exact[0].length / groups;
        double[][] totals = round(sums(exact, 1), null);
        double[][] subtotals = round(sums(exact, groups), column(totals, 0));
        var rounded = new double[exact.length][exact[0].length];
        for (int group = 0; group < groups; group++) {
            int from = group * width;
            double[][] part = Arrays.stream(exact)
                    .map(row -> Arrays.copyOfRange(row, from, from + width))
                    .toArray(double[][]::new);
            double[][] whole = round(part, column(subtotals, group));
            for (int place = 0; place < exact.length; place++) {
                System.arraycopy(whole[place], 0, rounded[place], from, width);
            }
        }
        return rounded;
    }

    private double[][] round(double[][] exact, double @Nullable [] rowTotals) {
        var rounded = new double[exact.length][exact[0].length];
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int place = 0; place < parents.length; place++) {
            if (parents[place] == NO_PARENT) {
                double total = rowTotals == null
                        ? Math.rint(Arrays.stream(exact[place]).sum())
                        : rowTotals[place];
                rounded[place] = apportion(exact[place], total, new double[exact[place].length]);
                waiting.add(place);
            }
        }
        while (!waiting.isEmpty()) {
            int parent = waiting.remove();
            List<Integer> below = children.get(parent);
            // What each child is owed from earlier columns keeps its own total close.
            var owed = new double[below.size()];
            for (int column = 0; !below.isEmpty() && column < exact[0].length; column++) {
                int at = column;
                double[] shares =
                        below.stream().mapToDouble(place -> exact[place][at]).toArray();
                double[] whole = apportion(shares, rounded[parent][column], owed);
                for (int i = 0; i < whole.length; i++) {
                    rounded[below.get(i)][column] = whole[i];
                    owed[i] += shares[i] - whole[i];
                }
            }
            if (rowTotals != null) {
                meetTotals(below, exact, rounded, rowTotals);
            }
            waiting.addAll(below);
        }
        return rounded;
    }

    /** The method of largest remainders. */
    private static double[] apportion(double[] shares, double total, double[] owed) {
        double[] whole = Arrays.stream(shares)
                .map(share -> Math.floor(share + WHOLE_WITHIN))
                .toArray();
        long left = Math.round(total - Arrays.stream(whole).sum());
        IntStream.range(0, shares.length)
                .filter(i -> shares[i] - whole[i] > WHOLE_WITHIN)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> whole[i] - shares[i] - owed[i]))
                .limit(Math.max(0, left))
                .toList()
                .forEach(i -> whole[i]++);
        return whole;
    }

    /** Moves single persons within a column, from places over their total to places under it. */
    private static void meetTotals(List<Integer> places, double[][] exact, double[][] rounded, double[] totals) {
        var excess = new double[exact.length];
        places.forEach(place -> excess[place] = Arrays.stream(rounded[place]).sum() - totals[place]);
        for (int from : places) {
            for (int i = 0; excess[from] > 0 && i < places.size(); i++) {
                int to = places.get(i);
                for (int column = 0; excess[from] > 0 && excess[to] < 0 && column < exact[0].length; column++) {
                    if (rounded[from][column] - exact[from][column] > WHOLE_WITHIN
                            && exact[to][column] - rounded[to][column] > WHOLE_WITHIN) {
                        rounded[from][column]--;
                        rounded[to][column]++;
                        excess[from]--;
                        excess[to]++;
                    }
                }
            }
        }
    }

    private static double[][] sums(double[][] exact, int groups) {
        var sums = new double[exact.length][groups];
        for (int place = 0; place < exact.length; place++) {
            for (int column = 0; column < exact[place].length; column++) {
                sums[place][column / (exact[place].length / groups)] += exact[place][column];
            }
        }
        return sums;
    }

    private static double[] column(double[][] matrix, int column) {
        return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
    }
}
