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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.layout.RawRow;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.sums.AgeOverlaps;
import org.vigente.formats.read.sums.PartSums;
import org.vigente.formats.read.sums.PeriodSums;
import org.vigente.formats.read.sums.RepeatedLabels;
import org.vigente.formats.read.sums.Totals;
import org.vigente.formats.read.sums.Totals.TotalledPart;

/** A table's rows in canonical form: filtered, and without the totals that would count people twice. */
public final class TidyRows {
    private static final int MOST_COMPARED = 500_000;
    private static final long NO_ROW = -1;

    private final TidyTable table;
    private final List<String> columns;
    private final Content[] types;
    private final int[] wanted;
    /** The columns in which a row can say "total", each with what it has been found to say. */
    private final int[] labels;

    private final List<Map<String, Boolean>> saysTotal = new ArrayList<>();
    private final CellValues values;
    private final Totals totals;
    private final OtherColumns others;
    private final AgeOverlaps overlaps;
    private final PeriodSums periods = new PeriodSums();
    /** The columns that the caller keeps apart. */
    private final int[] apart;

    private final int[] figures;
    /** For each column, the labels of rows that repeat part of another. */
    private final Map<Integer, Set<String>> repeats = new HashMap<>();

    private final Set<String> aggregates = new HashSet<>();
    private final SortedSet<Integer> ages = new TreeSet<>();
    private final Map<AgeGroup, Double> byAge = new HashMap<>();
    private final int time;
    private final int month;
    private final int region;
    private final int age;
    private final int count;
    private final boolean spansStated;
    private boolean anyTotal;
    private long passed;
    private final RepeatedLabels repeated = new RepeatedLabels();

    /** Receives a row in the order of the table's columns, and throws {@link BadCell} to have it reported. */
    @FunctionalInterface
    public interface TidyRowVisitor {
        /** An age is its lowest year or "total"; the span is that of its label, or -1 if the label states none. */
        void visit(int row, String[] values, int ageSpan);
    }

    TidyRows(TidyTable table, Collection<String> used, Collection<String> keptApart, Map<String, String> where) {
        this.table = table;
        this.columns = table.columns();
        this.types = columns.stream().map(Columns::typeOf).toArray(Content[]::new);
        this.wanted = used.stream().mapToInt(columns::indexOf).toArray();
        this.values = new CellValues(table, used, where);
        this.time = first(name -> used.contains(name) && Columns.isTime(name));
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
        Survey.SurveyedColumn ageColumn =
                age < 0 ? null : table.survey().columns().get(columns.get(age));
        this.spansStated = ageColumn != null && ageColumn.statesSpans();
        this.totals = new Totals(bit(region) | bit(month));
        this.figures = Arrays.stream(wanted).filter(i -> types[i].isMeasure()).toArray();
        this.apart = keptApart.stream()
                .filter(name -> Columns.isKnown(name)
                        || name.matches("area|scenario")
                        || table.use().settled().contains(name))
                .mapToInt(columns::indexOf)
                .filter(i -> i >= 0 && !types[i].isMeasure())
                .toArray();
        this.others = new OtherColumns(table, count < 0 ? columns : keptApart);
        // In a list of events no row is the sum of others.
        boolean summed = spansStated && (figures.length > 0 || !table.use().events());
        this.overlaps = new AgeOverlaps(
                age < 0 ? "" : columns.get(age),
                summed
                        ? table.valuesOf(columns.get(age)).stream()
                                .map(label -> values.decode(age, label))
                                .toList()
                        : List.of());
        findRepeats(where);
        findOtherColumns();
        survey();
    }

    /** The distinct lowest ages of the rows that pass the filters. */
    public SortedSet<Integer> ages() {
        return ages;
    }

    /** The sum of the details in each age group; in a list of events, the number of rows. */
    public Map<AgeGroup, Double> countsByAge() {
        return byAge;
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
    public void forEach(boolean skipBadRows, TidyRowVisitor visitor) {
        var bad = new BadRows(table);
        table.scan("read.progress.read", (row, cells) -> {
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
        totals.report(table.notes(), others.totalsAlone());
        bad.report(skipBadRows);
    }

    /** Rows that start "of which", and the Human Mortality Database's year before a change of territory. */
    private void findRepeats(Map<String, String> where) {
        List<Integer> chosen = where.keySet().stream()
                .map(name -> table.find(name, Message.of("read.to-filter")))
                .toList();
        for (int i = 0; i < columns.size() && figures.length > 0; i++) {
            Set<String> written = types[i].isMeasure() ? Set.of() : table.valuesOf(columns.get(i));
            boolean years = i == time;
            boolean asked = chosen.contains(i);
            List<String> found = written.stream()
                    .filter(cell -> years
                            ? cell.matches("\\d{4}-") && written.contains(cell.replace('-', '+'))
                            : !asked && Labels.saysOfWhich(cell))
                    .toList();
            if (!found.isEmpty() && found.stream().noneMatch(where::containsValue)) {
                repeats.put(i, Set.copyOf(found));
                table.notes().add(Message.of(years ? "read.territory" : "read.of-which", ReadingNotes.some(found)));
            }
        }
    }

    private void findOtherColumns() {
        if (others.hasCandidates()) {
            table.scan("read.progress.checked", (row, cells) -> {
                if (prepare(cells) != NO_ROW) {
                    others.see(cells, hash(cells, -1), values.figure(count, cells));
                }
            });
            others.settle();
        }
    }

    private void survey() {
        Map<String, RawRow> labelled = new HashMap<>();
        var regions = new RegionSums(
                table, region >= 0 && count >= 0 && !columns.contains("origin") ? columns.get(region) : null);
        anyTotal = spansStated || others.hasTotals() || Arrays.stream(labels).anyMatch(this::mayHaveTotal);
        // Sums are sought among the rows that no label rules out, which may take a reading of its own.
        boolean again = anyTotal && count >= 0;
        table.scan("read.progress.checked", (row, cells) -> {
            long level = prepare(cells);
            if (level == NO_ROW) {
                return;
            }
            TotalledPart part = anyTotal ? partOrNull(cells, level) : null;
            if (part != null && hasFigure(cells)) {
                totals.see(part, level);
            }
            seeAge(cells);
            if (level == 0 && count >= 0 && table.survey().hasBlocks() && labelled.size() < MOST_COMPARED) {
                requireNewLabels(row, labelled.putIfAbsent(labelsOf(cells), row));
            }
            if (!again && count >= 0) {
                seeSums(cells, level, regions);
            }
        });
        if (passed == 0) {
            throw values.nothingPassed(table.file());
        }
        overlaps.settle(table.notes());
        if (again) {
            table.scan("read.progress.checked", (row, cells) -> seeSums(cells, prepare(cells), regions));
        }
        others.report();
        // A mapping's codes may give many rows one label on purpose.
        if ((table.use().events() || columns.contains("population"))
                && columns.stream().noneMatch(table.mapping()::hasCodes)
                && table.mapping().ageUnits() == null) {
            repeated.report(table.notes());
        }
        periods.settle(table.notes());
        aggregates.addAll(regions.find());
    }

    private void seeSums(String[] cells, long level, RegionSums regions) {
        double figure = level == NO_ROW ? Double.NaN : values.figure(count, cells);
        try {
            if (Double.isNaN(figure) || !takeAge(cells)) {
                return;
            }
            TotalledPart part = anyTotal ? partOrNull(cells, level) : null;
            if (part == null ? level == 0 : totals.isFinest(part, level)) {
                others.add(cells, hash(cells, -1), figure);
                periods.add(periodOf(cells), figure);
                AgeGroup group = ageOf(cells);
                if (group != null) {
                    byAge.merge(group, figure, Double::sum);
                }
                repeated.add(PartSums.mix(seriesOf(cells), age < 0 ? 0 : cells[age].hashCode()), figure);
                if (region >= 0 && (level & bit(region)) == 0) {
                    regions.add(cells[region], hash(cells, region), time < 0 ? 0 : cells[time].hashCode(), figure);
                }
            } else if (part != null && (level & bit(region)) != 0 && totals.isFinest(part, level & ~bit(region))) {
                regions.addPrinted(figure);
            }
        } catch (BadCell unreadable) {
            // It is reported when the rows are read.
        }
    }

    /** The row's canonical period. A month that is said to be unknown is no total of the others. */
    private String periodOf(String[] cells) {
        String when = time < 0 ? "0000" : values.canonical(time, cells);
        if (month < 0 || cells[month].isEmpty() || when.length() > 4) {
            return when;
        }
        String part = values.canonical(month, cells);
        return Labels.isTotal(cells[month]) ? when : when + "-" + (part.isEmpty() ? "00" : part);
    }

    /** Whether the row's age is one that is kept. An open-ended one is given its start. */
    private boolean takeAge(String[] cells) {
        String label = overlaps.isNeeded() ? overlaps.labelOf(seriesOf(cells), cells[age]) : "";
        if (label != null && overlaps.isNeeded()) {
            cells[age] = label;
        }
        return label != null;
    }

    private boolean hasFigure(String[] cells) {
        for (int column : figures) {
            if (!Double.isNaN(values.figure(column, cells)) || !Labels.isMissing(cells[column])) {
                return true;
            }
        }
        return figures.length == 0;
    }

    /** A hash of the labels that the caller keeps apart, but for one. */
    private long hash(String[] cells, int except) {
        long hash = 1;
        for (int column : apart) {
            hash = column == except ? hash : PartSums.mix(hash, cells[column].hashCode());
        }
        return hash;
    }

    private long seriesOf(String[] cells) {
        long hash = hash(cells, age);
        for (int column : others.columns()) {
            hash = PartSums.mix(hash, cells[column].hashCode());
        }
        return hash;
    }

    /** Filters and decodes a row, and gives its level: a bit for each column in which it is a total. */
    private long prepare(String[] cells) {
        if (!values.passes(cells)) {
            return NO_ROW;
        }
        for (Map.Entry<Integer, Set<String>> column : repeats.entrySet()) {
            if (column.getValue().contains(cells[column.getKey()])) {
                return NO_ROW;
            }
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
        if ((!aggregates.isEmpty() && aggregates.contains(cells[region]))
                || others.isLeftOut(cells)
                || !takeAge(cells)
                || (periods.leavesAnyOut() && periods.isLeftOut(periodOf(cells)))) {
            return false;
        }
        TotalledPart part = anyTotal ? partOrNull(cells, level) : null;
        if (part == null) {
            // A row is read, so that its bad cell is reported, unless it is a total that names no period.
            return level == 0
                    || (time >= 0 && cells[time].matches(".?\\d{4}\\S*") && !cells[time].matches("\\d{4}\\D\\d{4}"));
        }
        boolean kept = totals.isFinest(part, level);
        double figure = values.figure(count, cells);
        if (!Double.isNaN(figure)) {
            totals.add(part.year(), kept ? 0 : level, figure);
        }
        return kept;
    }

    private void visit(int row, String[] cells, TidyRowVisitor visitor) {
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

    private @Nullable TotalledPart partOrNull(String[] cells, long level) {
        try {
            String when = time < 0 ? "" : values.canonical(time, cells);
            if (time >= 0 && when.isEmpty()) {
                return null;
            }
            String within = month >= 0 ? cells[month] : when.substring(0, Math.min(when.length(), 7));
            String place = region < 0 || (level & bit(region)) != 0 ? Labels.TOTAL : values.canonical(region, cells);
            return new TotalledPart(when.substring(0, Math.min(when.length(), 4)), within, place);
        } catch (BadCell unreadable) {
            return null;
        }
    }

    private void seeAge(String[] cells) {
        if (overlaps.isNeeded() && hasFigure(cells)) {
            overlaps.see(seriesOf(cells), cells[age], values.figure(count, cells));
        }
        AgeGroup group = ageOf(cells);
        if (group != null) {
            ages.add(group.age());
            if (figures.length == 0) {
                byAge.merge(group, 1.0, Double::sum);
            }
        }
    }

    private @Nullable AgeGroup ageOf(String[] cells) {
        try {
            String value = age < 0 ? "" : values.canonical(age, cells);
            if (value.isEmpty() || value.equals(Labels.TOTAL)) {
                return null;
            }
            int slash = value.indexOf('/');
            return slash < 0
                    ? new AgeGroup(Integer.parseInt(value), AgeGroup.UNSTATED)
                    : new AgeGroup(
                            Integer.parseInt(value, 0, slash, 10),
                            Integer.parseInt(value, slash + 1, value.length(), 10));
        } catch (BadCell unreadable) {
            // It is reported when the rows are read.
            return null;
        }
    }

    private boolean mayHaveTotal(int column) {
        Survey.SurveyedColumn seen = table.survey().columns().get(columns.get(column));
        return seen == null
                || seen.saysTotal
                || table.mapping().hasCodes(columns.get(column))
                || (types[column] == Content.SEX && seen.distinct.stream().anyMatch(cell -> isTotal(column, cell)));
    }

    private boolean isTotal(int column, String cell) {
        if (others.isTotal(column, cell)) {
            return true;
        }
        if (cell.isEmpty() || !(Character.isLetter(cell.charAt(0)) || cell.charAt(0) == '_' || cell.charAt(0) == '*')) {
            return false;
        }
        if (types[column] == Content.OTHER || types[column] == Content.TEXT) {
            return OtherColumns.isPlainTotal(cell);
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

    private void requireNewLabels(RawRow row, @Nullable RawRow earlier) {
        if (earlier != null && earlier.titles().block() != row.titles().block()) {
            throw BadInputException.of(
                            "read.same-labels",
                            table.file(),
                            row.source().place(),
                            earlier.source().place())
                    .offering(Choices.sheet(table.survey().sheets()));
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
                    Message.of("read.fix.extra-cells", row.header().width()));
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
