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

    private static final int NONE = -1;

    /** What is left of zero after sharing out and adding up. */
    private static final double ROUNDING = 1e-6;

    private final Regions regions;
    private final int[] runs;
    private final int positions;
    private final int measures;
    private final int threshold;

    /** By cell, the counts that it shows together, such as births and deaths. */
    private final double[] counts;

    private final boolean[] present;
    private final boolean[] withheld;

    /** The runs are given by the position at which each starts, and then the number of positions. */
    Suppression(Regions regions, int[] runs, int measures, int threshold) {
        this.regions = regions;
        this.runs = runs.clone();
        this.positions = runs[runs.length - 1];
        this.measures = measures;
        this.threshold = threshold;
        this.present = new boolean[regions.places() * positions];
        this.withheld = new boolean[present.length];
        this.counts = new double[present.length * measures];
    }

    static boolean isSmall(double count, int threshold) {
        return Math.abs(count) > ROUNDING && Math.abs(count) < threshold - ROUNDING;
    }

    /** Adds to one of the counts that a cell shows. */
    void add(int place, int position, int measure, double count) {
        int cell = place * positions + position;
        present[cell] = true;
        counts[cell * measures + measure] += count;
    }

    void withhold(int place, int position) {
        withheld[place * positions + position] = true;
    }

    boolean isWithheld(int place, int position) {
        return withheld[place * positions + position];
    }

    /** Withholding for one sum can expose another, so it goes round until nothing changes. */
    void complete() {
        for (int i = 0; i < counts.length; i++) {
            withheld[i / measures] |= isSmall(counts[i], threshold);
        }
        List<PlaceSum> sums = PlaceSum.allOf(regions);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int start = 0; start < present.length; start += positions) {
                for (int run = 1; run < runs.length; run++) {
                    changed |= runs[run] - runs[run - 1] > 1
                            && cover(
                                    IntStream.range(start + runs[run - 1], start + runs[run])
                                            .toArray(),
                                    NONE);
                }
            }
            for (PlaceSum sum : sums) {
                for (int position = 0; position < positions; position++) {
                    int offset = position;
                    int[] parts = sum.parts().stream()
                            .mapToInt(part -> part * positions + offset)
                            .toArray();
                    changed |= cover(parts, sum.total() * positions + position);
                }
            }
            for (int i = 0; i < sums.size() && !changed; i++) {
                for (int run = 1; run < runs.length; run++) {
                    changed |= runs[run] - runs[run - 1] > 1 && coverChains(sums.get(i), runs[run - 1], runs[run]);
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
        int next = NONE;
        for (int cell : parts) {
            if (!present[cell]) {
                continue;
            }
            if (withheld[cell]) {
                hidden++;
                for (int measure = 0; measure < measures; measure++) {
                    hiddenSums[measure] += counts[cell * measures + measure];
                }
            } else if (next == NONE || cost(cell) < cost(next)) {
                next = cell;
            }
        }
        boolean exposed = (total != NONE && withheld[total])
                ? hidden == 0
                : hidden == 1 || Arrays.stream(hiddenSums).anyMatch(sum -> isSmall(sum, threshold));
        int chosen = next == NONE ? total : next;
        if (!exposed || chosen == NONE || withheld[chosen]) {
            return false;
        }
        withheld[chosen] = true;
        return true;
    }

    /**
     * Sums over places and over positions can be combined, and then give a cell that none gives alone. Take each withheld
     * cell as a link between its place and its position: one that lies on no circle of links can be worked out. Each such
     * cell gets the cheapest rectangle of withheld cells.
     */
    private boolean coverChains(PlaceSum sum, int from, int to) {
        List<Integer> places = new ArrayList<>(sum.parts());
        places.add(sum.total());
        var links = new Bridges(places.size() + to - from);
        for (int row = 0; row < places.size(); row++) {
            for (int position = from; position < to; position++) {
                int cell = places.get(row) * positions + position;
                if (present[cell] && withheld[cell]) {
                    links.link(row, places.size() + position - from, cell);
                }
            }
        }
        boolean changed = false;
        for (int cell : links.find()) {
            for (int corner : cheapestRectangle(cell, places, from, to)) {
                changed |= !withheld[corner];
                withheld[corner] = true;
            }
        }
        return changed;
    }

    private int[] cheapestRectangle(int cell, List<Integer> places, int from, int to) {
        int[] best = {};
        double least = Double.POSITIVE_INFINITY;
        int own = cell % positions;
        for (int place : places) {
            for (int position = from; position < to && place != cell / positions; position++) {
                int[] corners = {cell - own + position, place * positions + own, place * positions + position};
                double cost = position == own ? Double.POSITIVE_INFINITY : 0;
                for (int corner : corners) {
                    cost += !present[corner] ? Double.POSITIVE_INFINITY : withheld[corner] ? 0 : cost(corner);
                }
                if (cost < least) {
                    least = cost;
                    best = corners;
                }
            }
        }
        return best;
    }

    /** A zero hides little, since no count lies below it. */
    private double cost(int cell) {
        double least = Float.MAX_VALUE;
        for (int i = cell * measures; i < (cell + 1) * measures; i++) {
            least = counts[i] > 0 ? Math.min(least, counts[i]) : least;
        }
        return least;
    }
}
