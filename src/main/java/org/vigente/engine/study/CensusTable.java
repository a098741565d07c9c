package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.base.AgeSplit;

/** A population table, read for one year. People of unknown region, sex or age are shared among the rest. */
public final class CensusTable {
    private static final int OLD_AGE = 85;

    private final DataTable table;
    private final Regions regions;
    private final int[] rows;
    private final AgeGroups ages;
    private final int[] bounds;
    private final boolean bySex;
    private final boolean hasRegions;
    private final boolean hasAreas;
    /** The counts by group of age, for each place that the table names. One sex holds them all if it has none. */
    private final NavigableMap<Integer, double[][]> counts = new TreeMap<>();

    private final LocalDate date;
    private final List<String> named;
    private final Map<List<String>, Label> labels = new HashMap<>();
    private @Nullable Label lastLabel;

    /** A place that a row belongs to. A row in earlier boundaries may have several. */
    private record PlaceShare(int place, double share) {}

    /** What a row's region and area come to, worked out once for the hundreds of rows that share them. */
    private static final class Label {
        private final String region;
        private final String area;
        private final boolean saysTotal;
        private @Nullable List<PlaceShare> parts;
        private boolean @Nullable [][] taken;

        Label(List<String> texts) {
            region = texts.get(0);
            area = texts.get(1);
            saysTotal = texts.stream().anyMatch(text -> Names.key(text).equals(Regions.TOTAL));
        }
    }

    public CensusTable(DataTable table, int year, Regions regions) {
        this(table, LocalDate.of(year, 6, 30), regions);
    }

    public CensusTable(DataTable table, LocalDate date, Regions regions) {
        this.table = table.require("population");
        this.regions = regions;
        this.date = date;
        hasRegions = table.has("region");
        hasAreas = table.has(Regions.AREA);
        int year = date.getYear();
        boolean dated = table.has("year");
        IntPredicate inYear = row -> !dated || table.integer(row, "year") == year;
        int[] ofYear = IntStream.range(0, table.size()).filter(inYear).toArray();
        if (ofYear.length == 0) {
            throw BadInputException.of("settings.no-rows-in-year", table.file(), year);
        }
        named = regions.boundaries().isEmpty() || !table.has("region")
                ? List.of()
                : IntStream.of(ofYear)
                        .mapToObj(row -> table.text(row, "region"))
                        .distinct()
                        .toList();
        bySex = IntStream.of(ofYear).anyMatch(row -> AgeGroups.sex(table, row) != Group.BOTH_SEXES);
        boolean byRegion = IntStream.of(ofYear).anyMatch(row -> place(row) != regions.total());
        boolean byArea =
                regions.areas().length > 0 && IntStream.of(ofYear).anyMatch(row -> place(row) < regions.count());
        rows = IntStream.of(ofYear)
                .filter(row -> !isTotalRow(row, byRegion, byArea))
                .toArray();
        ages = new AgeGroups(table, inYear);
        bounds = boundsOf(ages);
        count(byRegion, byArea);
    }

    public boolean hasAges() {
        return bounds.length > 1;
    }

    public boolean hasSexes() {
        return bySex;
    }

    /** The table as boxes of a grid whose last age is open. */
    public List<Group> groups(int openAge) {
        List<Group> groups = new ArrayList<>();
        for (Map.Entry<Integer, double[][]> place : counts.entrySet()) {
            for (int sex = 0; sex < (bySex ? Sex.COUNT : 1); sex++) {
                double[] row = place.getValue()[sex];
                for (int i = 0; i < bounds.length && bounds[i] <= openAge; i++) {
                    boolean last = i == bounds.length - 1 || bounds[i + 1] > openAge;
                    double amount = row[i];
                    for (int above = i + 1; last && above < bounds.length; above++) {
                        amount += row[above];
                    }
                    groups.add(new Group(
                            regions.members(place.getKey()),
                            bySex ? sex : Group.BOTH_SEXES,
                            bounds[i],
                            last ? openAge + 1 : bounds[i + 1],
                            amount));
                }
            }
        }
        return groups;
    }

    /** A base's population by single age, each of its groups keeping its total. */
    public Grid singleAges(int openAge) {
        var grid = new Grid(regions.count(), openAge + 1);
        counts.forEach((region, bySexAndAge) -> {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                grid.setRow(region, sex, AgeSplit.toSingleAges(bounds, bySexAndAge[sex], openAge));
            }
        });
        return grid;
    }

    /** Each place that the table names, by sex and single age. */
    public NavigableMap<Integer, double[][]> byPlace(int openAge) {
        NavigableMap<Integer, double[][]> places = new TreeMap<>();
        counts.forEach((place, bySexAndAge) -> places.put(
                place,
                Arrays.stream(bySexAndAge)
                        .map(row -> AgeSplit.toSingleAges(bounds, row, openAge))
                        .toArray(double[][]::new)));
        return places;
    }

    public List<Integer> firstAges() {
        return IntStream.of(bounds).boxed().toList();
    }

    public boolean isSingle() {
        return ages.isSingle();
    }

    public int openAge() {
        return bounds[bounds.length - 1];
    }

    /** One sex's counts in the table's own age groups, summed over its places. */
    public double[] national(int sex) {
        var sums = new double[bounds.length];
        counts.values().forEach(place -> Arrays.setAll(sums, group -> sums[group] + place[sex][group]));
        return sums;
    }

    /** Applies the {@code age-heaping} setting of a census. A table in age groups has no heaping to correct. */
    CensusTable unheaped(Options census) {
        if (Heaping.isCorrected(census) && isSingle() && openAge() >= Heaping.LEAST_OPEN_AGE) {
            counts.values().forEach(place -> Arrays.setAll(place, sex -> Heaping.corrected(place[sex])));
        }
        return this;
    }

    private int place(int row) {
        return parts(row).get(0).place();
    }

    private List<PlaceShare> parts(int row) {
        Label label = label(row);
        if (label.parts == null) {
            label.parts = locate(label.region, row);
        }
        return label.parts;
    }

    private List<PlaceShare> locate(String region, int row) {
        if (Regions.isUnknown(region) || isNational()) {
            return List.of(new PlaceShare(regions.inArea(regions.total(), table, row), 1));
        }
        return regions.boundaries().on(region, date, named).stream()
                .map(share -> new PlaceShare(
                        regions.inArea(regions.named(share.region(), table, row, "region"), table, row), share.share()))
                .toList();
    }

    private Label label(int row) {
        String region = hasRegions ? table.text(row, "region") : "";
        String area = hasAreas ? table.text(row, Regions.AREA) : "";
        if (lastLabel == null || !lastLabel.region.equals(region) || !lastLabel.area.equals(area)) {
            lastLabel = labels.computeIfAbsent(List.of(region, area), Label::new);
        }
        return lastLabel;
    }

    /** A study with no regions adds up those of a table. */
    private boolean isNational() {
        return regions.units()[0] == regions.total();
    }

    private boolean isTotalRow(int row, boolean byRegion, boolean byArea) {
        return (bySex && table.text(row, "sex").equals("both"))
                || (label(row).saysTotal && isUnplaced(row, byRegion, byArea));
    }

    private boolean isUnplaced(int row, boolean byRegion, boolean byArea) {
        return (byRegion && place(row) == regions.total()) || (byArea && place(row) >= regions.count());
    }

    private int[] boundsOf(AgeGroups groups) {
        int[] stated = groups.lowerBounds();
        if (stated.length == 0) {
            return new int[] {0};
        }
        if (groups.isSingle()) {
            return IntStream.rangeClosed(0, stated[stated.length - 1]).toArray();
        }
        for (int row : rows) {
            if (groups.isStated(row) && groups.index(row) < stated.length - 1 && groups.age(row) < OLD_AGE) {
                int next = stated[groups.index(row) + 1];
                if (groups.end(row, true) != next) {
                    throw table.invalid(row, "age", Message.of("settings.group-gap", next));
                }
            }
        }
        if (stated[0] != 0) {
            throw BadInputException.of("settings.ages-start-late", table.file(), stated[0]);
        }
        return stated;
    }

    private void count(boolean byRegion, boolean byArea) {
        boolean single = ages.isSingle();
        boolean summed = table.has("region") && isNational();
        Map<List<Object>, boolean[][]> seen = new HashMap<>();
        List<Integer> incomplete = new ArrayList<>();
        var byPlace = new double[regions.places()][][];
        for (int row : rows) {
            double persons = table.number(row, "population");
            if (persons < 0 || persons > 1e11) {
                throw table.invalid(row, "population", Message.of("settings.write-persons"));
            }
            int sex = bySex ? AgeGroups.sex(table, row) : 0;
            if (sex < 0 || (hasAges() && !ages.isStated(row)) || isUnplaced(row, byRegion, byArea)) {
                incomplete.add(row);
                continue;
            }
            int group = !hasAges() ? 0 : single ? ages.age(row) : ages.index(row);
            Label label = label(row);
            if (label.taken == null) {
                // Regions that have merged, and areas that the study does not have, add up.
                List<Object> key = List.of(place(row), named.isEmpty() ? "" : Names.key(label.region), label.area);
                label.taken = seen.computeIfAbsent(key, any -> new boolean[Sex.COUNT][bounds.length]);
            }
            boolean[] taken = label.taken[sex];
            if (taken[group] && !summed) {
                throw table.invalid(row, "population", Message.of("settings.same-census-cell"));
            }
            taken[group] = true;
            for (PlaceShare part : parts(row)) {
                if (byPlace[part.place()] == null) {
                    byPlace[part.place()] = new double[Sex.COUNT][bounds.length];
                    counts.put(part.place(), byPlace[part.place()]);
                }
                byPlace[part.place()][sex][group] += part.share() * persons;
            }
        }
        shareOut(incomplete, single);
    }

    private void shareOut(List<Integer> incomplete, boolean single) {
        if (incomplete.isEmpty()) {
            return;
        }
        List<Integer> places = List.copyOf(counts.keySet());
        var known = new Grid(places.size(), bounds.length);
        for (int i = 0; i < places.size(); i++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                known.setRow(i, sex, counts.getOrDefault(places.get(i), new double[0][])[sex]);
            }
        }
        List<Group> groups = new ArrayList<>();
        for (int row : incomplete) {
            int from = !ages.isStated(row) || !hasAges() ? 0 : single ? ages.age(row) : ages.index(row);
            int to = ages.isStated(row) ? from + 1 : bounds.length;
            for (PlaceShare part : parts(row)) {
                int[] members = regions.members(part.place());
                int[] where = counts.containsKey(part.place())
                        ? new int[] {places.indexOf(part.place())}
                        : IntStream.range(0, places.size())
                                .filter(i -> Arrays.stream(regions.members(places.get(i)))
                                        .allMatch(region -> Arrays.binarySearch(members, region) >= 0))
                                .toArray();
                if (where.length == 0) {
                    throw table.invalid(row, "population", Message.of("settings.nothing-to-share-by"));
                }
                groups.add(new Group(
                        where,
                        bySex ? AgeGroups.sex(table, row) : 0,
                        from,
                        to,
                        part.share() * table.number(row, "population")));
            }
        }
        Grid all = Group.spread(groups, known).add(known, 1);
        for (int i = 0; i < places.size(); i++) {
            counts.put(places.get(i), new double[][] {all.row(i, 0), all.row(i, 1)});
        }
    }
}
