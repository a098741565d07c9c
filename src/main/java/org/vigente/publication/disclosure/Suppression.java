package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.study.Regions;

/**
 * Which cells of one year's table are withheld: each small one, and enough others that no published sum gives one
 * away. A cell belongs to a place and a position. Places add up to their parent, and each run of positions adds up to
 * a figure that is published elsewhere.
 */
final class Suppression {
    private static final int NO_TOTAL = -1;

    private final Regions regions;
    private final int positions;
    private final int run;
    private final int measures;
    private final int threshold;

    /** By cell, the counts that it shows together, such as births and deaths. */
    private final double[] counts;

    private final boolean[] present;
    private final boolean[] withheld;

    Suppression(Regions regions, int positions, int run, int measures, int threshold) {
        this.regions = regions;
        this.positions = positions;
        this.run = run;
        this.measures = measures;
        this.threshold = threshold;
        this.present = new boolean[regions.places() * positions];
        this.withheld = new boolean[present.length];
        this.counts = new double[present.length * measures];
    }

    /** Notes one of the counts that a cell shows. */
    void shows(int place, int position, int measure, double count) {
        int cell = place * positions + position;
        present[cell] = true;
        counts[cell * measures + measure] = count;
        withheld[cell] |= SmallCounts.isSmall(count, threshold);
    }

    void withhold(int place, int position) {
        withheld[place * positions + position] = true;
    }

    boolean isWithheld(int place, int position) {
        return withheld[place * positions + position];
    }

    /** Withholding for one sum can expose another, so it goes round until nothing changes. */
    void complete() {
        List<List<Integer>> children = new ArrayList<>();
        IntStream.range(0, regions.places()).forEach(place -> children.add(new ArrayList<>()));
        IntStream.range(0, regions.places())
                .filter(place -> regions.parent(place) != Regions.NO_PLACE)
                .forEach(place -> children.get(regions.parent(place)).add(place));
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int start = 0; run > 1 && start < present.length; start += run) {
                changed |= cover(IntStream.range(start, start + run).toArray(), NO_TOTAL);
            }
            for (int place = 0; place < regions.places(); place++) {
                for (int position = 0;
                        position < positions && !children.get(place).isEmpty();
                        position++) {
                    int offset = position;
                    int[] parts = children.get(place).stream()
                            .mapToInt(child -> child * positions + offset)
                            .toArray();
                    changed |= cover(parts, place * positions + position);
                }
            }
        }
    }

    /**
     * Withholds one more cell of a sum, if subtraction would give a withheld cell or a small count: the least part
     * above zero, failing that a zero, failing that the total.
     */
    private boolean cover(int[] parts, int total) {
        int hidden = 0;
        var hiddenSums = new double[measures];
        int next = NO_TOTAL;
        for (int cell : parts) {
            if (!present[cell]) {
                continue;
            }
            if (withheld[cell]) {
                hidden++;
                for (int measure = 0; measure < measures; measure++) {
                    hiddenSums[measure] += counts[cell * measures + measure];
                }
            } else if (next == NO_TOTAL || cost(cell) < cost(next)) {
                next = cell;
            }
        }
        boolean exposed = (total != NO_TOTAL && withheld[total])
                ? hidden == 0
                : hidden == 1 || Arrays.stream(hiddenSums).anyMatch(sum -> SmallCounts.isSmall(sum, threshold));
        int chosen = next == NO_TOTAL ? total : next;
        if (!exposed || chosen == NO_TOTAL || withheld[chosen]) {
            return false;
        }
        withheld[chosen] = true;
        return true;
    }

    private double cost(int cell) {
        return Arrays.stream(counts, cell * measures, (cell + 1) * measures)
                .filter(count -> count > 0)
                .min()
                .orElse(Double.MAX_VALUE);
    }
}
