package org.vigente.engine.method.subnational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.subnational.AreaProjection;
import org.vigente.engine.study.Regions;

/**
 * A study's places as parents that are split among their children, from the country down, each split with the cohort
 * ratios of two censuses. Urban and rural areas cross that tree: the country is split into them too, and each of them
 * into its parts in the regions. Populations are by place, sex and five-year age.
 */
final class AreaTree {
    static final int WIDTH = 5;

    private static final int FITTING_ROUNDS = 200;

    private final Regions regions;
    private final int[][] children;
    private final List<Split> splits = new ArrayList<>();

    /** The area that is each region's remainder: the largest. */
    private final int remainder;

    record Split(int parent, int[] children, AreaProjection model) {
        double[][][] of(double[][][] places) {
            return Arrays.stream(children).mapToObj(child -> places[child]).toArray(double[][][]::new);
        }
    }

    AreaTree(Regions regions, double[][][] before, double[][][] after, double years, int constantFrom) {
        this.regions = regions;
        children = childrenOf(regions);
        var whole = new boolean[regions.places()];
        Arrays.stream(regions.units()).forEach(unit -> whole[unit] = true);
        List<Integer> parents = new ArrayList<>(List.of(regions.total()));
        BiFunction<Integer, int[], Split> split = (parent, parts) -> {
            double[][][] earlier =
                    Arrays.stream(parts).mapToObj(part -> before[part]).toArray(double[][][]::new);
            double[][][] later =
                    Arrays.stream(parts).mapToObj(part -> after[part]).toArray(double[][][]::new);
            return new Split(parent, parts, new AreaProjection(earlier, later, years, constantFrom));
        };
        for (int i = 0; i < parents.size(); i++) {
            int parent = parents.get(i);
            if (!whole[parent]) {
                splits.add(split.apply(parent, children[parent]));
                Arrays.stream(children[parent]).forEach(parents::add);
            }
        }
        int[] areas = regions.areas();
        int largest = 0;
        if (areas.length > 0) {
            splits.add(split.apply(regions.total(), areas));
            for (int area = 0; area < areas.length; area++) {
                splits.add(split.apply(areas[area], regions.members(areas[area])));
                largest = size(after[areas[area]]) > size(after[areas[largest]]) ? area : largest;
            }
        }
        remainder = largest;
    }

    /** The places just below each place. */
    static int[][] childrenOf(Regions regions) {
        var lists = new IntStream.Builder[regions.places()];
        Arrays.setAll(lists, place -> IntStream.builder());
        for (int place = 0; place < regions.places(); place++) {
            if (regions.parent(place) != Regions.NO_PLACE) {
                lists[regions.parent(place)].add(place);
            }
        }
        return Arrays.stream(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    /** Every place's population, from the regions'. */
    static double[][][] sums(Regions regions, Grid population) {
        var places = new double[regions.places()][Sex.COUNT][];
        for (int place = 0; place < places.length; place++) {
            int[] members = regions.members(place);
            Arrays.setAll(places[place], sex -> population.over(members, sex));
        }
        return places;
    }

    static double size(double[][] population) {
        return Sums.of(population[0]) + Sums.of(population[1]);
    }

    /**
     * Shares the country out, level by level. A place whose population is given keeps it, and the others have the rest.
     *
     * @param given by single age, the country among them
     * @param share divides a parent's population among the children of its split
     */
    double[][][] distribute(Map<Integer, double[][]> given, BiFunction<Split, double[][], double[][][]> share) {
        var places = new double[regions.places()][][];
        places[regions.total()] = grouped(Objects.requireNonNull(given.get(regions.total())));
        for (Split split : splits) {
            double[][] parent = places[split.parent()];
            double[][][] parts = share.apply(split, parent);
            keepGiven(parts, split.children(), given, parent);
            for (int i = 0; i < parts.length; i++) {
                places[split.children()[i]] = parts[i];
            }
        }
        return places;
    }

    /**
     * Makes each region's areas sum to it, and keeps each area's national sum. The largest area is the region's
     * remainder; where that would be negative, or put people where there are none, the two margins are fitted in turn.
     */
    void cross(double[][][] places) {
        int[] units = regions.units();
        var table = new double[units.length][regions.areas().length];
        for (int sex = 0; sex < Sex.COUNT && table[0].length > 0; sex++) {
            for (int age = 0; age < places[0][sex].length; age++) {
                boolean feasible = true;
                for (int unit = 0; unit < units.length; unit++) {
                    int[] parts = regions.members(units[unit]);
                    for (int area = 0; area < parts.length; area++) {
                        table[unit][area] = places[parts[area]][sex][age];
                    }
                    double own = table[unit][remainder];
                    double rest = places[units[unit]][sex][age] - (Sums.of(table[unit]) - own);
                    feasible &= own > 0 ? rest > 0 : rest == 0;
                }
                if (!feasible) {
                    fitMargins(table, places, sex, age);
                }
                for (int unit = 0; unit < units.length; unit++) {
                    table[unit][remainder] = Math.max(
                            0, places[units[unit]][sex][age] - (Sums.of(table[unit]) - table[unit][remainder]));
                    int[] parts = regions.members(units[unit]);
                    for (int area = 0; area < parts.length; area++) {
                        places[parts[area]][sex][age] = table[unit][area];
                    }
                }
            }
        }
    }

    private void fitMargins(double[][] table, double[][][] places, int sex, int age) {
        int[] units = regions.units();
        int[] areas = regions.areas();
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            for (int area = 0; area < areas.length; area++) {
                double sum = 0;
                for (double[] row : table) {
                    sum += row[area];
                }
                for (double[] row : table) {
                    row[area] = sum > 0 ? places[areas[area]][sex][age] * (row[area] / sum) : 0;
                }
            }
            for (int unit = 0; unit < units.length; unit++) {
                if (Sums.of(table[unit]) > 0) {
                    table[unit] = Sums.scaledTo(table[unit], places[units[unit]][sex][age]);
                }
            }
        }
    }

    private static void keepGiven(
            double[][][] parts, int[] children, Map<Integer, double[][]> given, double[][] parent) {
        int[] fixed = IntStream.range(0, parts.length)
                .filter(i -> given.containsKey(children[i]))
                .toArray();
        int[] free = IntStream.range(0, parts.length)
                .filter(i -> !given.containsKey(children[i]))
                .toArray();
        for (int i : fixed) {
            parts[i] = grouped(Objects.requireNonNull(given.get(children[i])));
        }
        for (int sex = 0; sex < Sex.COUNT && fixed.length > 0; sex++) {
            for (int age = 0; age < parent[sex].length; age++) {
                double stated = Sums.of(cells(parts, fixed, sex, age));
                double kept = free.length == 0 ? parent[sex][age] : Math.min(stated, parent[sex][age]);
                scale(parts, fixed, sex, age, kept);
                scale(parts, free, sex, age, parent[sex][age] - kept);
            }
        }
    }

    private static double[] cells(double[][][] parts, int[] chosen, int sex, int age) {
        return Arrays.stream(chosen).mapToDouble(i -> parts[i][sex][age]).toArray();
    }

    private static void scale(double[][][] parts, int[] chosen, int sex, int age, double total) {
        double[] scaled = Sums.scaledTo(cells(parts, chosen, sex, age), total);
        for (int i = 0; i < chosen.length; i++) {
            parts[chosen[i]][sex][age] = scaled[i];
        }
    }

    private static double[][] grouped(double[][] singleAges) {
        return new double[][] {AgeSplit.toGroups(singleAges[0], WIDTH), AgeSplit.toGroups(singleAges[1], WIDTH)};
    }
}
