package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.study.Regions;

/** Places that add up to another. */
record PlaceSum(int total, List<Integer> parts) {

    /** Each parent with its children; and areas that cut across them, such as "rural", which add up to the country. */
    static List<PlaceSum> allOf(Regions regions) {
        Map<Integer, List<Integer>> children = new TreeMap<>();
        for (int place = 0; place < regions.places(); place++) {
            if (regions.parent(place) != Regions.NO_PLACE) {
                children.computeIfAbsent(regions.parent(place), added -> new ArrayList<>())
                        .add(place);
            }
        }
        List<PlaceSum> sums = new ArrayList<>();
        children.forEach((parent, parts) -> sums.add(new PlaceSum(parent, parts)));
        List<Integer> crossing = Arrays.stream(regions.areas())
                .filter(area -> regions.parent(area) == Regions.NO_PLACE)
                .boxed()
                .toList();
        for (int area : crossing) {
            sums.add(new PlaceSum(
                    area, Arrays.stream(regions.members(area)).boxed().toList()));
        }
        if (!crossing.isEmpty()) {
            sums.add(new PlaceSum(regions.total(), crossing));
        }
        return sums;
    }
}
