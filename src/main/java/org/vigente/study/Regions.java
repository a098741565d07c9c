package org.vigente.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.observation.Cell;
import org.vigente.observation.Names;

/**
 * A study's geography. Its regions are those of the base, in order of name, and are the region axis of every grid. A
 * place is a region, or a parent, or the whole country: regions come first, so a region's number is its place's.
 */
public final class Regions {
    public static final String TOTAL = "total";
    public static final int NO_PLACE = -1;

    private static final int MOST_REGIONS = 20_000;

    private final int count;
    private final List<String> names = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();

    /** The regions of a base table, with the codes, other spellings and parents of a regions file. */
    Regions(DataTable base, @Nullable DataTable gazetteer) {
        SortedMap<String, String> regions = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        for (int row = 0; base.has("region") && row < base.size(); row++) {
            String name = base.text(row, "region");
            if (seen.add(name) && !isUnknown(name) && !Names.key(name).equals(TOTAL)) {
                regions.putIfAbsent(Names.key(name), name);
            }
            if (regions.size() > MOST_REGIONS) {
                throw base.invalid(row, "region", "A study may have at most " + MOST_REGIONS + " regions.");
            }
        }
        count = Math.max(1, regions.size());
        regions.values().forEach(name -> addPlace(name, new int[] {names.size()}));
        int total = addPlace(TOTAL, IntStream.range(0, count).toArray());
        parents.replaceAll(none -> total);
        parents.set(total, NO_PLACE);
        if (gazetteer != null) {
            readSpellings(gazetteer.require("region"));
            readParents(gazetteer);
        }
    }

    static boolean isUnknown(String name) {
        return name.isEmpty() || name.equalsIgnoreCase(Cell.UNKNOWN_TEXT);
    }

    /** The number of regions: 1 for a study of a whole country. */
    public int count() {
        return count;
    }

    public int places() {
        return names.size();
    }

    /** The place that is the whole country. */
    public int total() {
        return find(TOTAL);
    }

    public String name(int place) {
        return names.get(place);
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    /** The regions of a place, in order. The array is shared. */
    public int[] members(int place) {
        return members.get(place);
    }

    /** The place just above, or {@link #NO_PLACE} for the whole country. */
    public int parent(int place) {
        return parents.get(place);
    }

    /** The place with this name, code or other spelling, or {@link #NO_PLACE}. */
    public int find(String name) {
        Integer exact = places.get(name);
        return exact != null ? exact : places.getOrDefault(Names.key(name), NO_PLACE);
    }

    /** The place that a row of a table names, or the whole country if the table has no such column. */
    public int place(DataTable table, int row, String column) {
        if (!table.has(column) || table.isEmpty(row, column)) {
            return total();
        }
        int place = find(table.text(row, column));
        if (place == NO_PLACE) {
            String nearest = Names.nearest(table.text(row, column), names).orElse(TOTAL);
            throw table.invalid(
                    row,
                    column,
                    "The study has no such region. Did you mean '%s'? Other spellings go in the study's regions file."
                            .formatted(nearest));
        }
        return place;
    }

    private int addPlace(String name, int[] regions) {
        places.put(name, names.size());
        places.put(Names.key(name), names.size());
        names.add(name);
        members.add(regions);
        parents.add(NO_PLACE);
        return names.size() - 1;
    }

    /** Every column but the parent holds another name of the row's region, or several separated by bars. */
    private static List<String> spellings(DataTable gazetteer, int row) {
        return gazetteer.columns().stream()
                .filter(column -> !column.equals("parent"))
                .flatMap(column -> Arrays.stream(gazetteer.text(row, column).split("\\|", -1)))
                .filter(name -> !name.isBlank())
                .toList();
    }

    private void readSpellings(DataTable gazetteer) {
        for (int row = 0; row < gazetteer.size(); row++) {
            List<String> spellings = spellings(gazetteer, row);
            int[] known = spellings.stream()
                    .mapToInt(this::find)
                    .filter(place -> place != NO_PLACE)
                    .distinct()
                    .toArray();
            if (known.length > 1) {
                throw gazetteer.invalid(
                        row,
                        "region",
                        "The row has names of both %s and %s. Each code or spelling must belong to one region."
                                .formatted(name(known[0]), name(known[1])));
            }
            for (int i = 0; known.length == 1 && i < spellings.size(); i++) {
                places.put(Names.key(spellings.get(i)), known[0]);
            }
        }
    }

    private void readParents(DataTable gazetteer) {
        if (!gazetteer.has("parent")) {
            return;
        }
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < gazetteer.size(); row++) {
            for (String spelling : spellings(gazetteer, row)) {
                if (!gazetteer.isEmpty(row, "parent") || !rows.containsKey(Names.key(spelling))) {
                    rows.put(Names.key(spelling), row);
                }
            }
        }
        for (int region = 0; region < count && region != total(); region++) {
            int child = region;
            Integer row = rows.get(Names.key(name(region)));
            while (row != null && !gazetteer.isEmpty(row, "parent") && find(gazetteer.text(row, "parent")) != total()) {
                Integer parentRow = rows.get(Names.key(gazetteer.text(row, "parent")));
                String parent = parentRow == null ? gazetteer.text(row, "parent") : gazetteer.text(parentRow, "region");
                int place = find(parent) == NO_PLACE ? addPlace(parent, new int[0]) : find(parent);
                int[] known = members.get(place);
                if (place < count || (known.length > 0 && known[known.length - 1] == region)) {
                    throw gazetteer.invalid(
                            row, "parent", "A parent can be neither a region of the base nor its own ancestor.");
                }
                members.set(
                        place,
                        IntStream.concat(Arrays.stream(known), IntStream.of(region))
                                .toArray());
                parents.set(child, place);
                parents.set(place, total());
                if (parentRow != null) {
                    spellings(gazetteer, parentRow).forEach(name -> places.putIfAbsent(Names.key(name), place));
                }
                child = place;
                row = parentRow;
            }
        }
    }
}
