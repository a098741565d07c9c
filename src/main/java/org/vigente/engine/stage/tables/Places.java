package org.vigente.engine.stage.tables;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vigente.engine.study.Regions;

/** The places that a year's tables have rows for, in their order: the country, the parents, then the regions. */
public final class Places {
    private final Regions regions;
    private final int[] places;
    private final List<String> names;

    public Places(Regions regions, boolean withRegions) {
        this.regions = regions;
        IntStream wider = IntStream.range(regions.total(), withRegions ? regions.places() : regions.total() + 1);
        this.places = IntStream.concat(wider, IntStream.range(0, withRegions ? regions.total() : 0))
                .toArray();
        // Every block keeps this very list, where it would copy that of a stream.
        this.names = List.copyOf(IntStream.of(places).mapToObj(regions::name).toList());
    }

    public int size() {
        return places.length;
    }

    public int place(int index) {
        return places[index];
    }

    int[] members(int index) {
        return regions.members(places[index]);
    }

    public List<String> names() {
        return names;
    }

    /** A figure of each region, summed over one of the places. */
    double sum(int index, IntToDoubleFunction ofRegion) {
        double sum = 0;
        for (int region : members(index)) {
            sum += ofRegion.applyAsDouble(region);
        }
        return sum;
    }

    static List<String> numbers(int from, int to, int step) {
        return IntStream.iterate(from, i -> i < to, i -> i + step)
                .mapToObj(String::valueOf)
                .toList();
    }
}
