package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Cell;

/**
 * A study's geography. Its regions are those of the base, in order of name, and are the region axis of every grid. A
 * place is a region, or a parent, or the whole country: regions come first, so a region's number is its place's.
 *
 * <p>Where the base divides its regions by {@code area}, each part is a region here, such as "Salto (rural)", and Salto
 * is their parent. Each area is then a place too, which crosses the others and has no parent.
 */
public final class Regions {
    public static final String TOTAL = "total";
    public static final int NO_PLACE = -1;

    static final String AREA = "area";

    private static final int MOST_REGIONS = 20_000;

    private final int count;
    private final int total;
    private final List<String> names = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();

    private final Boundaries boundaries;
    private final int[] units;
    private final int[] areas;

    /** The regions of a base table in its latest boundaries, with the codes, spellings and parents of a regions file. */
    Regions(DataTable base, LocalDate baseDate, @Nullable DataTable gazetteer, Boundaries boundaries) {
        this.boundaries = boundaries;
        List<String> whole = boundaries.latest(distinct(base, "region"), baseDate).stream()
                .sorted(Comparator.comparing(Names::key))
                .toList();
        List<String> parts = isDivided(base) ? distinct(base, AREA) : List.of();
        if ((long) whole.size() * Math.max(1, parts.size()) > MOST_REGIONS) {
            throw base.invalid(0, "region", Message.of("settings.too-many-regions", MOST_REGIONS));
        }
        boolean crossed = !whole.isEmpty() && !parts.isEmpty();
        List<String> own = crossed
                ? whole.stream()
                        .flatMap(name -> parts.stream().map(part -> name + " (" + part + ")"))
                        .toList()
                : whole.isEmpty() ? parts : whole;
        count = Math.max(1, own.size());
        own.forEach(name -> addPlace(name, new int[] {names.size()}));
        total = addPlace(TOTAL, IntStream.range(0, count).toArray());
        Collections.fill(parents, total);
        parents.set(total, NO_PLACE);
        units = parts.isEmpty()
                ? IntStream.range(0, count).toArray()
                : crossed ? new int[whole.size()] : new int[] {total};
        areas = IntStream.range(0, parts.size()).toArray();
        if (crossed) {
            cross(whole, parts, base);
        }
        if (gazetteer != null) {
            readSpellings(gazetteer.require("region"));
            readParents(gazetteer);
        }
    }

    private void cross(List<String> whole, List<String> parts, DataTable base) {
        for (int unit = 0; unit < units.length; unit++) {
            units[unit] = addPlace(
                    whole.get(unit),
                    IntStream.range(unit * areas.length, (unit + 1) * areas.length)
                            .toArray());
            parents.set(units[unit], total());
            for (int region : members(units[unit])) {
                parents.set(region, units[unit]);
            }
        }
        for (int area = 0; area < areas.length; area++) {
            if (find(parts.get(area)) != NO_PLACE) {
                throw BadInputException.of("settings.area-and-region", base.file(), parts.get(area));
            }
            areas[area] = addPlace(
                    parts.get(area),
                    IntStream.iterate(area, region -> region < count, region -> region + areas.length)
                            .toArray());
        }
    }

    /** A column's names in order, without the unknown and the total. */
    static List<String> distinct(DataTable table, String column) {
        SortedMap<String, String> names = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        for (int row = 0; table.has(column) && row < table.size(); row++) {
            String name = table.text(row, column);
            if (seen.add(name) && isNamed(name)) {
                names.putIfAbsent(Names.key(name), name);
            }
        }
        return List.copyOf(names.values());
    }

    /** A column area that has one value for each region, such as its size, divides nothing. */
    private static boolean isDivided(DataTable base) {
        Map<String, String> firstAreas = new HashMap<>();
        for (int row = 0; base.has(AREA) && row < base.size(); row++) {
            String area = base.text(row, AREA);
            String region = base.has("region") ? base.text(row, "region") : "";
            if (isNamed(area)
                    && !firstAreas.computeIfAbsent(region, added -> area).equalsIgnoreCase(area)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNamed(String name) {
        return !isUnknown(name) && !Names.key(name).equals(TOTAL);
    }

    public Boundaries boundaries() {
        return boundaries;
    }

    /** The places that the base names in its column region, each with one member for each area. The array is shared. */
    public int[] units() {
        return units;
    }

    /** The places that are areas, such as urban and rural, in the order of a unit's members. The array is shared. */
    public int[] areas() {
        return areas;
    }

    /** The narrowest place that has these members. */
    public int withMembers(int[] regions) {
        int place = regions[0];
        for (int area : areas) {
            place = Arrays.equals(members(area), regions) ? area : place;
        }
        while (members(place).length < regions.length) {
            place = parent(place);
        }
        return place;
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
        return total;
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

    /** The place just above, or {@link #NO_PLACE} for the whole country and for an area that crosses its regions. */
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
        int place = !table.has(column) || table.isEmpty(row, column)
                ? total()
                : named(table.text(row, column), table, row, column);
        return column.equals("region") ? inArea(place, table, row) : place;
    }

    /** The part of a place that lies in the row's area, if it states one. */
    int inArea(int place, DataTable table, int row) {
        if (areas.length == 0 || place < count || !table.has(AREA) || !isNamed(table.text(row, AREA))) {
            return place;
        }
        int area = Arrays.binarySearch(areas, find(table.text(row, AREA)));
        if (area < 0) {
            throw table.invalid(
                    row,
                    AREA,
                    Message.of(
                            "settings.no-such-area",
                            Arrays.stream(areas).mapToObj(this::name).toList()));
        }
        if (place != total() && Arrays.binarySearch(units, place) < 0) {
            throw table.invalid(row, AREA, Message.of("settings.not-divided"));
        }
        return place == total() ? areas[area] : members(place)[area];
    }

    int named(String name, DataTable table, int row, String column) {
        int place = find(name);
        if (place == NO_PLACE) {
            String nearest = Names.nearest(name, names).orElse(TOTAL);
            throw table.invalid(row, column, Message.of("settings.no-such-region", nearest));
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
    static List<String> spellings(DataTable gazetteer, int row) {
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
                        row, "region", Message.of("settings.two-regions-in-row", name(known[0]), name(known[1])));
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
        int firstParent = places();
        for (int unit : units) {
            int child = unit;
            int[] own = members(unit);
            Integer row = unit == total()
                    ? null
                    : rows.getOrDefault(Names.key(name(unit)), rows.get(Names.key(boundaries.splitFrom(name(unit)))));
            while (row != null && !gazetteer.isEmpty(row, "parent") && find(gazetteer.text(row, "parent")) != total()) {
                Integer parentRow = rows.get(Names.key(gazetteer.text(row, "parent")));
                String parent = parentRow == null ? gazetteer.text(row, "parent") : gazetteer.text(parentRow, "region");
                int place = find(parent) == NO_PLACE ? addPlace(parent, new int[0]) : find(parent);
                int[] known = members.get(place);
                if (place < firstParent || (known.length > 0 && known[known.length - 1] == own[own.length - 1])) {
                    throw gazetteer.invalid(row, "parent", Message.of("settings.bad-parent"));
                }
                members.set(
                        place,
                        IntStream.concat(Arrays.stream(known), Arrays.stream(own))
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
