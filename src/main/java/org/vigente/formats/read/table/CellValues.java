package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.Names;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.mapping.AgeUnits;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;

/** Looks up a row's codes, filters it and makes its cells canonical, remembering the values that recur. */
final class CellValues {
    private static final int MOST_REMEMBERED = 50_000;

    private final List<String> columns;
    private final Mapping mapping;
    private final Spellings spellings;
    private final List<Map<String, String>> canonical = new ArrayList<>();
    private final Map<Integer, Map<String, String>> decoded = new HashMap<>();
    private final List<Test> tests = new ArrayList<>();
    private final int unitColumn;

    private record Test(
            int column, List<String> values, Set<String> keys, boolean keeps, Map<String, Boolean> answers) {}

    CellValues(TidyTable table, Spellings spellings, Map<String, String> where) {
        this.columns = table.columns();
        this.mapping = table.mapping();
        this.spellings = spellings;
        for (int i = 0; i < columns.size(); i++) {
            canonical.add(new HashMap<>());
            if (mapping.hasCodes(columns.get(i))) {
                decoded.put(i, new HashMap<>());
            }
        }
        AgeUnits units = mapping.ageUnits();
        String unit = units == null ? null : units.column();
        this.unitColumn = unit == null ? -1 : table.find(unit, "for the units of age");
        where.forEach((column, value) -> test(table.find(column, "to filter by"), List.of(value), true));
        mapping.where().forEach((column, values) -> test(table.find(column, "to filter by"), values, true));
        mapping.exclude().forEach((column, values) -> test(table.find(column, "to filter by"), values, false));
    }

    /** Whether the row passes the filters. A value matches as written, as decoded or as canonical. */
    boolean passes(String[] cells) {
        for (Test test : tests) {
            String cell = cells[test.column()];
            Boolean matches = test.answers().get(cell);
            if (matches == null) {
                matches = keysOf(test.column(), cell).stream().anyMatch(test.keys()::contains);
                remember(test.answers(), cell, matches);
            }
            if (matches != test.keeps()) {
                return false;
            }
        }
        return true;
    }

    /** Why no row may have passed: each filter, with the values that its column does have. */
    String filters() {
        List<String> reasons = new ArrayList<>();
        for (Test test : tests) {
            if (test.keeps()
                    && !test.answers().containsValue(true)
                    && !test.answers().isEmpty()) {
                List<String> found = test.answers().keySet().stream()
                        .map(CellText::shown)
                        .sorted()
                        .toList();
                reasons.add(" No %s is '%s'; there are: %s."
                        .formatted(
                                columns.get(test.column()),
                                String.join("' or '", test.values()),
                                ReadingNotes.some(found)));
            }
        }
        return String.join("", reasons);
    }

    /** Replaces each code in a row by its meaning. */
    void decode(String[] cells) {
        decoded.keySet().forEach(column -> cells[column] = decode(column, cells[column]));
    }

    String canonical(int column, String[] cells) {
        String cell = cells[column];
        AgeUnits units = mapping.ageUnits();
        if (units != null && Columns.typeOf(columns.get(column)) == Content.AGE) {
            String shown = CellText.shown(cell);
            String unit = unitColumn < 0 ? "" : CellText.shown(cells[unitColumn]);
            String years = shown.isEmpty() || (!Character.isDigit(shown.charAt(0)) && Labels.isMissing(shown))
                    ? ""
                    : units.years(shown, unit);
            if (years == null) {
                throw new BadCell(
                        columns.get(column),
                        (shown + " " + unit).strip(),
                        "Add its unit to the mapping's 'age-units'.");
            }
            cell = years;
        }
        return canonical(column, cell);
    }

    private String canonical(int column, String cell) {
        String value = canonical.get(column).get(cell);
        if (value == null) {
            value = spellings.canonical(columns.get(column), cell);
            remember(canonical.get(column), cell, value);
        }
        return value;
    }

    private String decode(int column, String cell) {
        Map<String, String> known = decoded.get(column);
        if (known == null) {
            return cell;
        }
        String meaning = known.get(cell);
        if (meaning == null) {
            meaning = mapping.decode(columns.get(column), CellText.shown(cell));
            meaning = meaning.equals(CellText.shown(cell)) ? cell : meaning;
            remember(known, cell, meaning);
        }
        return meaning;
    }

    private void test(int column, List<String> values, boolean keeps) {
        Set<String> keys = new HashSet<>();
        values.forEach(value -> keys.addAll(keysOf(column, value)));
        tests.add(new Test(column, values, keys, keeps, new HashMap<>()));
    }

    private Set<String> keysOf(int column, String cell) {
        String meaning = decode(column, cell);
        Set<String> keys =
                new LinkedHashSet<>(List.of(Names.key(CellText.shown(cell)), Names.key(CellText.shown(meaning))));
        try {
            keys.add(Names.key(canonical(column, meaning)));
            return keys;
        } catch (BadCell unreadable) {
            // It is reported only if its row passes.
            return keys;
        }
    }

    private static <T> void remember(Map<String, T> known, String cell, T value) {
        if (known.size() < MOST_REMEMBERED) {
            known.put(cell, value);
        }
    }
}
