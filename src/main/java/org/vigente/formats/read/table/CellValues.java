package org.vigente.formats.read.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.mapping.AgeUnits;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.AgeGroup;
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
    private final FigureUnits figureUnits;
    private final boolean[] counts;

    private record Test(
            int column,
            String named,
            List<String> values,
            Set<String> keys,
            boolean keeps,
            Map<String, Boolean> answers) {}

    CellValues(TidyTable table, Collection<String> used, Map<String, String> where) {
        this.columns = table.columns();
        this.mapping = table.mapping();
        this.figureUnits = new FigureUnits(table);
        this.spellings =
                new Spellings(table.file(), table.survey(), used, mapping, figureUnits.scales(), table.notes());
        this.counts = new boolean[columns.size()];
        for (int i = 0; i < columns.size(); i++) {
            counts[i] = Columns.typeOf(columns.get(i)) == Content.COUNT;
            canonical.add(new HashMap<>());
            if (mapping.hasCodes(columns.get(i))) {
                decoded.put(i, new HashMap<>());
            } else if (Columns.typeOf(columns.get(i)) == Content.AGE) {
                Map<String, String> dashed = AgeGroup.dashed(table.valuesOf(columns.get(i)));
                dashed.forEach((label, meaning) -> table.notes().add(Message.of("read.age-dashed", label, meaning)));
                if (!dashed.isEmpty()) {
                    decoded.put(i, new HashMap<>(dashed));
                }
            }
        }
        AgeUnits units = mapping.ageUnits();
        String unit = units == null ? null : units.column();
        this.unitColumn = unit == null ? -1 : table.find(unit, Message.of("read.for-age-units"));
        where.forEach((column, value) -> test(table, column, List.of(value), true));
        mapping.where().forEach((column, values) -> test(table, column, values, true));
        mapping.exclude().forEach((column, values) -> test(table, column, values, false));
    }

    /** Whether the row passes the filters. A value matches as written, as decoded or as canonical. */
    boolean passes(String[] cells) {
        for (Test test : tests) {
            String cell = cells[test.column()];
            Boolean matches = test.answers().get(cell);
            if (matches == null) {
                matches = keysOf(test.column(), cell, false).stream().anyMatch(test.keys()::contains);
                remember(test.answers(), cell, matches);
            }
            if (matches != test.keeps()) {
                return false;
            }
        }
        return true;
    }

    /** The refusal when no row has passed: each filter, with the values that its column does have. */
    BadInputException nothingPassed(String file) {
        List<Message> reasons = new ArrayList<>(List.of(Message.of("read.nothing-passes", file)));
        List<Choice> choices = new ArrayList<>();
        for (Test test : tests) {
            if (test.keeps()
                    && !test.answers().containsValue(true)
                    && !test.answers().isEmpty()) {
                List<String> found = test.answers().keySet().stream()
                        .map(CellText::shown)
                        .sorted()
                        .toList();
                reasons.add(Message.of(
                        "read.no-such-value",
                        columns.get(test.column()),
                        TidyTable.quoted(test.values()),
                        ReadingNotes.some(found)));
                choices.addAll(Choices.where(test.named(), found));
            }
        }
        return new BadInputException(Message.joined(" ", reasons)).offering(choices);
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
                throw new BadCell(columns.get(column), (shown + " " + unit).strip(), Message.of("read.fix.age-unit"));
            }
            cell = years;
        }
        String value = canonical(column, cell);
        int power = counts[column] && !value.isEmpty() ? figureUnits.powerOf(cells) : 0;
        return power == 0
                ? value
                : new BigDecimal(value)
                        .movePointRight(power)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A row's figure in a column, or NaN if it is empty or unreadable. */
    double figure(int column, String[] cells) {
        try {
            String value = column < 0 ? "" : canonical(column, cells);
            return value.isEmpty() ? Double.NaN : Double.parseDouble(value);
        } catch (BadCell unreadable) {
            return Double.NaN;
        }
    }

    private String canonical(int column, String cell) {
        String value = canonical.get(column).get(cell);
        if (value == null) {
            value = spellings.canonical(columns.get(column), cell);
            remember(canonical.get(column), cell, value);
        }
        return value;
    }

    String decode(int column, String cell) {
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

    private void test(TidyTable table, String named, List<String> values, boolean keeps) {
        int column = table.find(named, Message.of("read.to-filter"));
        Set<String> keys = new HashSet<>();
        values.forEach(value -> keys.addAll(keysOf(column, value, true)));
        table.declared(columns.get(column))
                .ifPresent(declared -> declared.labels().forEach((code, label) -> {
                    if (values.stream()
                            .anyMatch(value -> value.equalsIgnoreCase(code) || value.equalsIgnoreCase(label))) {
                        keys.addAll(keysOf(column, declared.totals().contains(code) ? Labels.TOTAL : label, true));
                    }
                }));
        tests.add(new Test(column, named, values, keys, keeps, new HashMap<>()));
    }

    private Set<String> keysOf(int column, String cell, boolean asked) {
        String meaning = decode(column, cell);
        Set<String> keys =
                new LinkedHashSet<>(List.of(Names.key(CellText.shown(cell)), Names.key(CellText.shown(meaning))));
        try {
            // 1990- and 1990+ are one year, but not one choice.
            if (!(asked && meaning.matches("\\d{4}[-+]"))) {
                keys.add(Names.key(canonical(column, meaning)));
            }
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
