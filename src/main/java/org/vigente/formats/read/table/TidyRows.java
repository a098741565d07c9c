package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.table.Totals.Part;

/** A table's rows in canonical form: filtered, and without the totals that would count people twice. */
public final class TidyRows {
    private static final int MOST_COMPARED = 500_000;
    private static final long NO_ROW = -1;
    private static final Pattern PLAIN_TOTAL = Pattern.compile("(?i)(sub|grand )?total(es)?|all|tod[oa]s|amb[oa]s|_T");

    private final TidyTable table;
    private final List<String> columns;
    private final Content[] types;
    private final int[] wanted;
    /** The columns in which a row can say "total", each with what it has been found to say. */
    private final int[] labels;

    private final List<Map<String, Boolean>> saysTotal = new ArrayList<>();
    private final CellValues values;
    private final Totals totals;
    private final Set<String> aggregates = new HashSet<>();
    private final SortedSet<Integer> ages = new TreeSet<>();
    private final int time;
    private final int month;
    private final int region;
    private final int age;
    private final int count;
    private final boolean spansStated;
    private boolean anyTotal;
    private long passed;

    /** Receives a row in the order of the table's columns, and throws {@link BadCell} to have it reported. */
    @FunctionalInterface
    public interface Visitor {
        /** An age is its lowest year or "total"; the span is that of its label, or -1 if the label states none. */
        void visit(int row, String[] values, int ageSpan);
    }

    TidyRows(TidyTable table, Collection<String> used, Map<String, String> where) {
        this.table = table;
        this.columns = table.columns();
        this.types = columns.stream().map(Columns::typeOf).toArray(Content[]::new);
        this.wanted = used.stream().mapToInt(columns::indexOf).toArray();
        var spellings = new Spellings(table.file(), table.survey(), used, table.mapping(), table.notes());
        this.values = new CellValues(table, spellings, where);
        this.time = first(name -> used.contains(name) && name.matches("event_date|year.*|census_year"));
        this.month = columns.indexOf("month");
        this.region = first(name -> used.contains(name) && name.matches("region|region_code|destination"));
        this.age = first(name -> used.contains(name) && Columns.typeOf(name) == Content.AGE);
        boolean rates = used.stream().anyMatch(name -> Columns.typeOf(name) == Content.RATE);
        this.count = rates ? -1 : first(name -> used.contains(name) && Columns.typeOf(name) == Content.COUNT);
        // Rates for both sexes or for the whole country are no sums of the other rows.
        this.labels = IntStream.range(0, Math.min(types.length, Long.SIZE - 1))
                .filter(i -> !types[i].isMeasure())
                .filter(i -> count >= 0
                        || List.of(Content.DATE, Content.YEAR, Content.MONTH, Content.AGE)
                                .contains(types[i]))
                .toArray();
        columns.forEach(column -> saysTotal.add(new HashMap<>()));
        Survey.Column ageColumn = age < 0 ? null : table.survey().columns().get(columns.get(age));
        this.spansStated = ageColumn != null && ageColumn.statesSpans();
        this.totals = new Totals(bit(region) | bit(month));
        survey();
    }

    /** The distinct lowest ages of the rows that pass the filters. */
    public SortedSet<Integer> ages() {
        return ages;
    }

    /** Whether any age is written as a group, such as 15-19 or 90+. */
    public boolean statesSpans() {
        return spansStated;
    }

    /**
     * Visits every good row, and then reports the bad ones together.
     *
     * @param skipBadRows whether they are only warned of
     */
    public void forEach(boolean skipBadRows, Visitor visitor) {
        var bad = new BadRows(table);
        table.scan("read", (row, cells) -> {
            try {
                long level = prepare(cells);
                if (level != NO_ROW && isKept(cells, level)) {
                    requireNoExtraCells(row);
                    visit(row.source().number(), cells, visitor);
                }
            } catch (BadCell cell) {
                bad.add(row.source(), cell);
            }
        });
        totals.report(table.notes());
        bad.report(skipBadRows);
    }

    private void survey() {
        var sums = new RegionSums();
        boolean summable = region >= 0
                && count >= 0
                && !columns.contains("origin")
                && !table.mapping().keepsRegionSums();
        Map<String, RawRow> labelled = new HashMap<>();
        anyTotal = spansStated || Arrays.stream(labels).anyMatch(this::mayHaveTotal);
        table.scan("checked", (row, cells) -> {
            long level = prepare(cells);
            Part part = level == NO_ROW || !anyTotal ? null : partOrNull(cells, level);
            if (part != null) {
                totals.see(part, level);
            }
            if (level != NO_ROW) {
                seeAge(cells, part);
            }
            if (level == 0 && count >= 0 && table.survey().hasBlocks() && labelled.size() < MOST_COMPARED) {
                requireNewLabels(row, labelled.putIfAbsent(labelsOf(cells), row));
            }
            if (level != NO_ROW && summable && (level & bit(region)) == 0) {
                sums.add(cells[region], hashWithoutRegion(cells), countOf(cells));
            }
        });
        if (passed == 0) {
            throw new BadInputException(table.file() + " has no row that passes the filter." + values.filters());
        }
        List<String> found = sums.aggregates();
        aggregates.addAll(found);
        if (!found.isEmpty()) {
            table.notes()
                    .warn(
                            "These regions are sums of others, and are left out (a mapping keeps them with 'region-sums: keep'): "
                                    + ReadingNotes.some(
                                            found.stream().map(CellText::shown).toList()) + ".");
        }
    }

    /** Filters and decodes a row, and gives its level: a bit for each column in which it is a total. */
    private long prepare(String[] cells) {
        if (!values.passes(cells)) {
            return NO_ROW;
        }
        passed++;
        values.decode(cells);
        long level = 0;
        long empty = 0;
        boolean bare = true;
        for (int i = 0; anyTotal && i < labels.length; i++) {
            int column = labels[i];
            if (isTotal(column, cells[column])) {
                level |= bit(column);
                bare &= types[column] != Content.SEX || Labels.isTotal(cells[column]);
            } else if (cells[column].isEmpty()) {
                empty |= bit(column);
            } else {
                bare &= column == time || types[column] == Content.OTHER;
            }
        }
        // In "2011, Total, , " the empty cells are totals too. A total over time is never needed.
        level |= level != 0 && bare ? empty : 0;
        return (level & bit(time)) != 0 ? NO_ROW : level;
    }

    private boolean isKept(String[] cells, long level) {
        if (!aggregates.isEmpty() && aggregates.contains(cells[region])) {
            return false;
        }
        Part part = anyTotal ? partOrNull(cells, level) : null;
        if (part == null) {
            // A kept row's bad cell is reported once it is read; a total's year may be the sum of the years.
            return level == 0;
        }
        if (spansStated && (level & bit(age)) == 0) {
            int[] group = groupOrNull(cells);
            if (group != null
                    && totals.isSubtotal(part, group[0], group[1], columns.get(age), CellText.shown(cells[age]))) {
                return false;
            }
        }
        boolean kept = totals.isFinest(part, level);
        if (count >= 0) {
            totals.add(part.year(), kept ? 0 : level, countOf(cells));
        }
        return kept;
    }

    private void visit(int row, String[] cells, Visitor visitor) {
        var canonical = new String[cells.length];
        Arrays.fill(canonical, "");
        int span = -1;
        for (int column : wanted) {
            String value = values.canonical(column, cells);
            int slash = types[column] == Content.AGE ? value.indexOf('/') : -1;
            canonical[column] = slash < 0 ? value : value.substring(0, slash);
            span = slash >= 0 && column == age ? Integer.parseInt(value, slash + 1, value.length(), 10) : span;
        }
        visitor.visit(row, canonical, span);
    }

    private @Nullable Part partOrNull(String[] cells, long level) {
        try {
            String when = time < 0 ? "" : values.canonical(time, cells);
            if (time >= 0 && when.isEmpty()) {
                return null;
            }
            String within = month >= 0 ? cells[month] : when.substring(0, Math.min(when.length(), 7));
            String place = region < 0 || (level & bit(region)) != 0 ? Labels.TOTAL : values.canonical(region, cells);
            return new Part(when.substring(0, Math.min(when.length(), 4)), within, place);
        } catch (BadCell unreadable) {
            return null;
        }
    }

    private void seeAge(String[] cells, @Nullable Part part) {
        int[] group = age < 0 ? null : groupOrNull(cells);
        if (group != null) {
            ages.add(group[0]);
            if (spansStated && part != null) {
                totals.seeAge(part, group[0], group[1]);
            }
        }
    }

    /** The lowest age and the span, which is 1 for a bare number. */
    private int @Nullable [] groupOrNull(String[] cells) {
        try {
            String value = values.canonical(age, cells);
            int slash = value.indexOf('/');
            if (value.isEmpty() || value.equals(Labels.TOTAL)) {
                return null;
            }
            return slash < 0
                    ? new int[] {Integer.parseInt(value), 1}
                    : new int[] {Integer.parseInt(value, 0, slash, 10), Integer.parseInt(value.substring(slash + 1))};
        } catch (BadCell unreadable) {
            return null;
        }
    }

    private double countOf(String[] cells) {
        try {
            String value = values.canonical(count, cells);
            return value.isEmpty() ? 0 : Double.parseDouble(value);
        } catch (BadCell unreadable) {
            return 0;
        }
    }

    private boolean mayHaveTotal(int column) {
        Survey.Column seen = table.survey().columns().get(columns.get(column));
        return seen == null
                || seen.saysTotal
                || table.mapping().hasCodes(columns.get(column))
                || (types[column] == Content.SEX && seen.distinct.stream().anyMatch(cell -> isTotal(column, cell)));
    }

    private boolean isTotal(int column, String cell) {
        if (cell.isEmpty() || !(Character.isLetter(cell.charAt(0)) || cell.charAt(0) == '_' || cell.charAt(0) == '*')) {
            return false;
        }
        if (types[column] == Content.OTHER || types[column] == Content.TEXT) {
            return PLAIN_TOTAL.matcher(cell).matches();
        }
        return saysTotal
                .get(column)
                .computeIfAbsent(
                        cell,
                        text -> types[column] == Content.SEX
                                ? Labels.BOTH.equals(Labels.sex(text))
                                : Labels.isTotal(text));
    }

    private String labelsOf(String[] cells) {
        return String.join(
                "\n", Arrays.stream(labels).mapToObj(column -> cells[column]).toList());
    }

    private int hashWithoutRegion(String[] cells) {
        int hash = 1;
        for (int column : wanted) {
            hash = column == region || types[column].isMeasure() || types[column] == Content.OTHER
                    ? hash
                    : 31 * hash + cells[column].hashCode();
        }
        return hash;
    }

    private void requireNewLabels(RawRow row, @Nullable RawRow earlier) {
        if (earlier != null && earlier.titles().block() != row.titles().block()) {
            throw new BadInputException(("%s, %s has the same labels as %s, in another block, and nothing known tells"
                            + " the two apart. Name one sheet with --sheet (in a mapping, 'sheet'), or add a column that does.")
                    .formatted(
                            table.file(),
                            Language.ENGLISH.word(row.source().place()),
                            Language.ENGLISH.word(earlier.source().place())));
        }
    }

    /** In a text file, cells past the header mean that a separator inside a value has shifted the rest. */
    private void requireNoExtraCells(RawRow row) {
        if (row.source().cells().length > row.header().width()
                && row.source().sheet().isEmpty()
                && table.mapping().header().isEmpty()) {
            int extra = row.source().cells().length - 1;
            throw new BadCell(
                    "column " + (extra + 1),
                    row.source().cell(extra),
                    "The header has only " + row.header().width()
                            + " columns. Quote any value that holds the separator.");
        }
    }

    private int first(Predicate<String> test) {
        return IntStream.range(0, columns.size())
                .filter(i -> test.test(columns.get(i)))
                .findFirst()
                .orElse(-1);
    }

    private static long bit(int column) {
        return column < 0 || column >= Long.SIZE - 1 ? 0 : 1L << column;
    }
}
