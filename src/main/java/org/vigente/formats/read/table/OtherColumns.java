package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.sums.PartSums;

/**
 * The one rule for a column that is not used, yet tells rows apart. Its totals are left out. If its values must not be
 * added, the table is refused. Otherwise its rows are added, and somebody is asked to check that.
 */
final class OtherColumns {
    private static final int SAMPLE = 100_000;
    private static final int MOST_COLUMNS = 40;
    private static final int MOST_VALUES = 10_000;
    private static final Pattern ALTERNATIVES = Pattern.compile(
            "((obs|observation|data|estimate) )?status|(.* )?(variante?s?|scenarios?|escenarios?|cenarios?|hipotesis|hipotese"
                    + "|indicators?|indicador(es)?|statistics?|estadisticos?|measures?|medidas?|metric|units?|uom|series?|variables?|variavel"
                    + "|revision|vintage|version|edition|edicion|quantile|percentile|concepto|contents?|estimates|freq|frequency)( (name|code|id|label))?"
                    + "|unidade?s?|indic( .*)?|(tipo|estado|caracter) del? datos?|sources?|fuentes?|fontes?");
    private static final Pattern NO_PART = Pattern.compile(
            "%|\\b(rates?|tasas?|taxas?|percent\\w*|porcent\\w*|ratio|index|indice|per 1 ?0+|por (mil|cien)|median|promedio|average"
                    + "|variante?|scenario|escenario|(upper|lower) (bound|limit))\\b"
                    + "|^(provisional|provisori[oa]s?|preliminar\\w*|definitiv[oa]s?|revised|(un)?adjusted|corregid[oa]s?)$");
    private static final Pattern RATE =
            Pattern.compile("\\b(rate|tasa|taxa|taux|ratio|percentage|porcentaje|expectancy|esperan[zc]a)\\b");
    private static final Pattern DAY = Pattern.compile("(day|dia)|(day|date) of (the )?month|dia d(el|o) mes");
    private static final Pattern PLAIN_TOTAL = Pattern.compile("(?i)(sub|grand )?total(es)?|all|tod[oa]s|amb[oa]s|_T");

    private final TidyTable table;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<Integer, Candidate> dimensions = new LinkedHashMap<>();
    private final long everyNth;
    private long[] keys = new long[64];
    private int size;

    private static final class Candidate {
        final int column;
        final String name;
        final Map<String, Double> sums = new LinkedHashMap<>();
        final Set<String> totals = new HashSet<>();
        final PartSums parts = new PartSums();
        final Set<String> leftOut = new HashSet<>();
        int[] hashes = new int[64];

        Candidate(int column, String name) {
            this.column = column;
            this.name = name;
        }
    }

    /** The argument lists the columns that the caller keeps apart. */
    OtherColumns(TidyTable table, Collection<String> apart) {
        this.table = table;
        this.everyNth = table.survey().rows() / SAMPLE + 1;
        List<String> columns = table.columns();
        for (int i = 0; i < Math.min(columns.size(), Long.SIZE - 1) && candidates.size() < MOST_COLUMNS; i++) {
            String name = columns.get(i);
            boolean surveyed = table.survey().columns().containsKey(name);
            if (!apart.contains(name)
                    && !Columns.typeOf(name).isMeasure()
                    && table.purposeOf(name) != Purpose.ATTRIBUTE
                    && (!surveyed || !table.valuesOf(name).isEmpty())) {
                candidates.add(new Candidate(i, name));
            }
        }
    }

    static boolean isPlainTotal(String cell) {
        return PLAIN_TOTAL.matcher(cell).matches();
    }

    boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    /** Takes a row. Of a long table it keeps a sample, in which rows with the same labels stay together. */
    void see(String[] cells, long labels, double count) {
        boolean sampled = size < SAMPLE / 4 || (size < 2 * SAMPLE && Math.floorMod(labels >> 8, everyNth) == 0);
        if (sampled && size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            candidates.forEach(candidate -> candidate.hashes = Arrays.copyOf(candidate.hashes, keys.length));
        }
        for (Candidate candidate : candidates) {
            String cell = cells[candidate.column];
            if (candidate.sums.size() < MOST_VALUES || candidate.sums.containsKey(cell)) {
                candidate.sums.merge(cell, Double.isNaN(count) ? 0 : Math.abs(count), Double::sum);
            }
            if (sampled) {
                candidate.hashes[size] = cell.hashCode();
            }
        }
        if (sampled) {
            keys[size++] = labels;
        }
    }

    /** Finds the fewest columns that tell the rows apart, and their totals by label; or refuses the table. */
    void settle() {
        List<Candidate> varied = candidates.stream()
                .filter(candidate -> candidate.sums.size() > 1)
                .toList();
        List<Candidate> needed = needed(varied.stream()
                .filter(candidate -> !isFigureOrNumber(candidate))
                .toList());
        for (Candidate candidate : needed.isEmpty() ? needed(varied) : needed) {
            dimensions.put(candidate.column, candidate);
            if (!table.addsUp(candidate.name) && holdsAlternatives(candidate)) {
                String header = table.writtenAs(candidate.name);
                List<String> values = shown(candidate.sums.keySet());
                List<String> likeliest = values.stream()
                        .sorted(Comparator.comparingInt(this::unlikeness))
                        .toList();
                throw BadInputException.of("read.not-to-be-added", table.file(), header, ReadingNotes.some(values))
                        .offering(Choices.both(Choices.where(header, likeliest), Choices.addUp(header)));
            }
            double most = candidate.sums.entrySet().stream()
                    .filter(value -> !value.getKey().isEmpty() && !isPlainTotal(value.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .max()
                    .orElse(0);
            candidate.sums.forEach((value, sum) -> {
                // "All other causes" and "Todos los Santos" are no totals, and are seldom the largest.
                if (isPlainTotal(value) || (sum >= most && Labels.mayBeTotal(value))) {
                    candidate.totals.add(value);
                }
            });
        }
        candidates.forEach(this::checkForRate);
        keys = new long[0];
        candidates.forEach(candidate -> candidate.hashes = new int[0]);
    }

    /** An indicator that names what is sought comes first, and a rate last. */
    private int unlikeness(String value) {
        String words = Labels.fold(value);
        boolean sought = Stream.concat(Stream.of(words), Arrays.stream(words.split(" ", -1)))
                .map(Columns::recognise)
                .anyMatch(name -> name != null && table.use().sought().contains(name));
        return RATE.matcher(words).find() ? 2 : sought ? 0 : 1;
    }

    /** The one indicator that is left may be no count at all. */
    private void checkForRate(Candidate candidate) {
        String header = table.writtenAs(candidate.name);
        List<String> values = shown(candidate.sums.keySet());
        if (values.size() == 1
                && RATE.matcher(Labels.fold(values.get(0))).find()
                && ALTERNATIVES.matcher(Columns.words(header)).matches()) {
            table.notes().warn(Message.of("read.unit-no-count", header, values.get(0)));
        }
    }

    Set<Integer> columns() {
        return dimensions.keySet();
    }

    boolean hasTotals() {
        return dimensions.values().stream().anyMatch(dimension -> !dimension.totals.isEmpty());
    }

    boolean isTotal(int column, String cell) {
        Candidate dimension = dimensions.get(column);
        return dimension != null && dimension.totals.contains(cell);
    }

    /** Takes a row that no label marks as a total, to find the values that are sums of others. */
    void add(String[] cells, long labels, double count) {
        for (Candidate dimension : dimensions.values()) {
            if (!dimension.totals.contains(cells[dimension.column])) {
                dimension.parts.add(cells[dimension.column], labels, count);
            }
        }
    }

    /** Leaves out the values that are sums of others, and says what is added. */
    void report() {
        for (Candidate dimension : dimensions.values()) {
            String header = table.writtenAs(dimension.name);
            double printed = dimension.totals.stream()
                    .mapToDouble(total -> dimension.sums.getOrDefault(total, 0.0))
                    .max()
                    .orElse(0);
            dimension.leftOut.addAll(dimension.parts.find(printed).sums());
            List<String> added = shown(dimension.sums.keySet().stream()
                    .filter(value -> !dimension.totals.contains(value) && !dimension.leftOut.contains(value))
                    .toList());
            if (!dimension.leftOut.isEmpty()) {
                table.notes()
                        .add(Message.of(
                                "read.sums-left-out",
                                header,
                                ReadingNotes.some(dimension.sums.keySet().stream()
                                        .filter(dimension.leftOut::contains)
                                        .map(value -> "'" + CellText.shown(value) + "'")
                                        .toList())));
            }
            Message adds = Message.of("read.added-up", header, ReadingNotes.some(added));
            // A printed total is compared with these rows, which is a better check than any reader's.
            if (table.addsUp(dimension.name)
                    || !dimension.totals.isEmpty()
                    || holdsDays(dimension)
                    || table.mapping().hasCodes(dimension.name)) {
                table.notes().add(adds);
            } else {
                table.notes()
                        .warn(
                                Message.sentences(adds, Message.of("read.added-up-doubt")),
                                Choices.both(
                                        Choices.addUp(header), Choices.where(header, shown(dimension.sums.keySet()))));
            }
        }
    }

    /** The events of a month's days are parts of it. The people of two days are not. */
    private boolean holdsDays(Candidate candidate) {
        return !countsPeople()
                && table.columns().contains("month")
                && DAY.matcher(Columns.words(table.writtenAs(candidate.name))).matches()
                && shown(candidate.sums.keySet()).stream().allMatch(day -> day.matches("0?[1-9]|[12]\\d|3[01]"));
    }

    private boolean countsPeople() {
        return !table.use().events()
                || table.use().sought().contains("population")
                || table.columns().contains("population");
    }

    boolean isLeftOut(String[] cells) {
        for (Candidate dimension : dimensions.values()) {
            if (dimension.leftOut.contains(cells[dimension.column])) {
                return true;
            }
        }
        return false;
    }

    /** The choices that keep a column's totals in place of its details. */
    List<Choice> totalsAlone() {
        return dimensions.values().stream()
                .flatMap(dimension ->
                        Choices.where(table.writtenAs(dimension.name), new TreeSet<>(dimension.totals)).stream())
                .toList();
    }

    /** Drops each column that the rest can do without. Codes and serial numbers go before the names that they repeat. */
    private List<Candidate> needed(List<Candidate> among) {
        long[] joined = Arrays.copyOf(keys, size);
        among.forEach(candidate -> join(joined, candidate, 1));
        long rows = Arrays.stream(joined).distinct().count();
        List<Candidate> needed = new ArrayList<>(among);
        Comparator<Candidate> leastTelling = Comparator.<Candidate>comparingInt(candidate -> -candidate.sums.size())
                .thenComparing(this::holdsAlternatives)
                .thenComparingInt(candidate -> String.join("", candidate.sums.keySet())
                        .replaceAll("\\P{L}", "")
                        .length());
        for (Candidate candidate : among.stream().sorted(leastTelling).toList()) {
            join(joined, candidate, -1);
            if (Arrays.stream(joined).distinct().count() == rows) {
                needed.remove(candidate);
            } else {
                join(joined, candidate, 1);
            }
        }
        return needed;
    }

    private static void join(long[] joined, Candidate candidate, int sign) {
        for (int i = 0; i < joined.length; i++) {
            joined[i] += sign * PartSums.mix(candidate.column + 1L, candidate.hashes[i]);
        }
    }

    /** A rate or a serial number differs from row to row, and so would hide the column that means something. */
    private boolean isFigureOrNumber(Candidate candidate) {
        Survey.SurveyedColumn seen = table.survey().columns().get(candidate.name);
        return seen != null
                && seen.isNumeric()
                && (candidate.sums.size() >= Math.min(MOST_VALUES, 0.9 * size)
                        || seen.distinct.stream().anyMatch(cell -> cell.matches(".*\\d[.,]\\d*[1-9].*")));
    }

    private boolean holdsAlternatives(Candidate candidate) {
        String header = Columns.words(table.writtenAs(candidate.name));
        List<String> values = shown(candidate.sums.keySet());
        Purpose purpose = table.purposeOf(candidate.name);
        long measures = values.stream()
                .limit(100)
                .map(Columns::recognise)
                .filter(name -> name != null && Columns.typeOf(name).isMeasure())
                .distinct()
                .count();
        // The people of two dates are the same people.
        boolean dates = countsPeople();
        return purpose == Purpose.UNIT
                || purpose == Purpose.MULTIPLIER
                || measures > 1
                || ALTERNATIVES.matcher(header).matches()
                || table.declared(candidate.name)
                        .filter(declared -> ALTERNATIVES
                                .matcher(Labels.fold(declared.label()))
                                .matches())
                        .isPresent()
                || (values.size() <= 50
                        && values.stream()
                                .anyMatch(value ->
                                        NO_PART.matcher(Labels.fold(value)).find()))
                || (dates && (candidate.name.equals("month") || ColumnRoles.speaksOfTime(header, values)));
    }

    private static List<String> shown(Collection<String> values) {
        return values.stream()
                .filter(value -> !value.isEmpty())
                .map(CellText::shown)
                .toList();
    }
}
