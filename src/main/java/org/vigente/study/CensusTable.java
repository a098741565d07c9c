package org.vigente.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vigente.demography.Grid;
import org.vigente.demography.Group;
import org.vigente.demography.Sex;
import org.vigente.demography.base.AgeSplit;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Names;

/** A population table, read for one year. People of unknown region, sex or age are shared among the rest. */
public final class CensusTable {
    private static final int OLD_AGE = 85;

    private final DataTable table;
    private final Regions regions;
    private final int[] rows;
    private final AgeGroups ages;
    private final int[] bounds;
    private final boolean bySex;
    /** The counts by group of age, for each place that the table names. One sex holds them all if it has none. */
    private final SortedMap<Integer, double[][]> counts = new TreeMap<>();

    public CensusTable(DataTable table, int year, Regions regions) {
        this.table = table.require("population");
        this.regions = regions;
        IntPredicate inYear = row -> !table.has("year") || table.integer(row, "year") == year;
        int[] ofYear = IntStream.range(0, table.size()).filter(inYear).toArray();
        if (ofYear.length == 0) {
            throw new BadInputException("%s has no rows for %d, the year of its date. Correct the date or the file."
                    .formatted(table.file(), year));
        }
        bySex = IntStream.of(ofYear).anyMatch(row -> AgeGroups.sex(table, row) != Group.BOTH_SEXES);
        boolean byRegion = IntStream.of(ofYear).anyMatch(row -> place(row) != regions.total());
        rows = IntStream.of(ofYear).filter(row -> !isTotalRow(row, byRegion)).toArray();
        ages = new AgeGroups(table, inYear);
        bounds = boundsOf(ages);
        count(byRegion);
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

    private int place(int row) {
        boolean unknown = !table.has("region") || Regions.isUnknown(table.text(row, "region"));
        boolean national = regions.name(0).equals(Regions.TOTAL);
        return unknown || national ? regions.total() : regions.place(table, row, "region");
    }

    private boolean isTotalRow(int row, boolean byRegion) {
        return (bySex && table.text(row, "sex").equals("both"))
                || (byRegion && Names.key(table.text(row, "region")).equals(Regions.TOTAL));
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
                    throw table.invalid(row, "age", "Its group does not end where the next starts, at " + next + ".");
                }
            }
        }
        if (stated[0] != 0) {
            throw new BadInputException(
                    "%s starts at age %d. Add the rows from age 0.".formatted(table.file(), stated[0]));
        }
        return stated;
    }

    private void count(boolean byRegion) {
        boolean single = ages.isSingle();
        boolean summed = table.has("region") && regions.name(0).equals(Regions.TOTAL);
        Map<Integer, boolean[][]> seen = new TreeMap<>();
        List<Integer> incomplete = new ArrayList<>();
        for (int row : rows) {
            double persons = table.number(row, "population");
            if (persons < 0 || persons > 1e11) {
                throw table.invalid(row, "population", "Write a number of persons that is not negative.");
            }
            int place = place(row);
            int sex = bySex ? AgeGroups.sex(table, row) : 0;
            if (sex < 0 || (hasAges() && !ages.isStated(row)) || (byRegion && place == regions.total())) {
                incomplete.add(row);
                continue;
            }
            int group = !hasAges() ? 0 : single ? ages.age(row) : ages.index(row);
            boolean[] taken = seen.computeIfAbsent(place, any -> new boolean[Sex.COUNT][bounds.length])[sex];
            if (taken[group] && !summed) {
                throw table.invalid(
                        row,
                        "population",
                        "An earlier row has the same region, sex and age. Remove one, or choose rows with 'where'.");
            }
            taken[group] = true;
            counts.computeIfAbsent(place, any -> new double[Sex.COUNT][bounds.length])[sex][group] += persons;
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
            int[] where = place(row) == regions.total()
                    ? IntStream.range(0, places.size()).toArray()
                    : new int[] {places.indexOf(place(row))};
            if (where.length == 0 || where[0] < 0) {
                throw table.invalid(row, "population", "No row of its region states both sex and age. Add those rows.");
            }
            int from = !ages.isStated(row) || !hasAges() ? 0 : single ? ages.age(row) : ages.index(row);
            int to = ages.isStated(row) ? from + 1 : bounds.length;
            groups.add(
                    new Group(where, bySex ? AgeGroups.sex(table, row) : 0, from, to, table.number(row, "population")));
        }
        Grid all = Group.spread(groups, known).add(known, 1);
        for (int i = 0; i < places.size(); i++) {
            counts.put(places.get(i), new double[][] {all.row(i, 0), all.row(i, 1)});
        }
    }
}
