package org.vigente.engine.method.subnational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.CensusTable;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * A parent projection from files: the population of some places, by sex and single age, in any year. Years between
 * those of a file lie on a straight line. So do the few past its end that the last five-year step needs.
 */
final class ParentFiles {

    static final SettingKey KEY = SettingKey.table("subnational.parent").list();

    private final Regions regions;
    private final int[][] children;
    private final List<NavigableMap<Integer, NavigableMap<Integer, double[][]>>> files = new ArrayList<>();

    ParentFiles(Options options, Study study) {
        regions = study.regions();
        children = AreaTree.childrenOf(regions);
        Timeline timeline = study.timeline();
        int last = timeline.horizon() - (timeline.horizon() - timeline.baseYear()) % timeline.step();
        for (Options item : options.items(KEY)) {
            DataTable table = item.table(KEY).require("year", "sex", "age", "population");
            var years = new TreeSet<>(IntStream.range(0, table.size())
                    .mapToObj(row -> table.integer(row, "year"))
                    .toList());
            if (years.last() < last || years.first() > timeline.baseYear() + timeline.step()) {
                throw item.invalid(
                        "parent",
                        Message.of(
                                "method.parent-years",
                                table.file(),
                                years.first(),
                                years.last(),
                                timeline.baseYear(),
                                last));
            }
            NavigableMap<Integer, NavigableMap<Integer, double[][]>> series = new TreeMap<>();
            for (int year :
                    years.tailSet(Objects.requireNonNullElse(years.floor(timeline.baseYear()), years.first()))) {
                var census = new CensusTable(table, year, regions);
                if (!census.hasSexes() || !census.hasAges()) {
                    throw item.invalid("parent", Message.of("method.parent-detail", table.file(), year));
                }
                NavigableMap<Integer, double[][]> places = census.byPlace(study.openAge());
                if (!series.isEmpty()
                        && !series.firstEntry().getValue().keySet().equals(places.keySet())) {
                    throw item.invalid(
                            "parent", Message.of("method.parent-regions", table.file(), year, series.firstKey()));
                }
                series.put(year, places);
            }
            files.add(series);
        }
        if (!at(last).containsKey(regions.total())) {
            throw options.invalid("parent", Message.of("method.parent-incomplete"));
        }
    }

    /** The places that the files give, the first file's prevailing, and those that are sums of them. */
    NavigableMap<Integer, double[][]> at(int year) {
        NavigableMap<Integer, double[][]> places = new TreeMap<>();
        for (var series : files) {
            int later = Objects.requireNonNullElse(series.ceilingKey(year), series.lastKey());
            int earlier = Objects.requireNonNullElse(series.lowerKey(later), later);
            double weight = later == earlier ? 1 : (year - earlier) / (double) (later - earlier);
            NavigableMap<Integer, double[][]> before = Objects.requireNonNull(series.get(earlier));
            Objects.requireNonNull(series.get(later))
                    .forEach((place, after) -> places.putIfAbsent(
                            place, onLine(Objects.requireNonNull(before.get(place)), after, weight)));
        }
        for (int area : regions.areas()) {
            addSum(area, regions.members(area), places);
        }
        addSums(regions.total(), places);
        addSum(regions.total(), regions.areas(), places);
        return places;
    }

    private void addSums(int place, NavigableMap<Integer, double[][]> places) {
        Arrays.stream(children[place]).forEach(child -> addSums(child, places));
        addSum(place, children[place], places);
    }

    private static void addSum(int place, int[] parts, NavigableMap<Integer, double[][]> places) {
        if (parts.length == 0
                || places.containsKey(place)
                || !Arrays.stream(parts).allMatch(places::containsKey)) {
            return;
        }
        var sum = new double[Sex.COUNT][Objects.requireNonNull(places.get(parts[0]))[0].length];
        for (int part : parts) {
            double[][] population = Objects.requireNonNull(places.get(part));
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < sum[sex].length; age++) {
                    sum[sex][age] += population[sex][age];
                }
            }
        }
        places.put(place, sum);
    }

    private static double[][] onLine(double[][] before, double[][] after, double weight) {
        var population = new double[Sex.COUNT][after[0].length];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            for (int age = 0; age < after[sex].length; age++) {
                population[sex][age] = Math.max(0, (1 - weight) * before[sex][age] + weight * after[sex][age]);
            }
        }
        return population;
    }
}
