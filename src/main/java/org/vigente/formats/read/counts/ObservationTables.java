package org.vigente.formats.read.counts;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.ImportReport.YearTotal;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.table.TableUse;
import org.vigente.formats.read.table.TidyRows;
import org.vigente.formats.read.table.TidyTable;

/** Counts tables of births, deaths, migration and rates. The server and {@code project} both count through here. */
public final class ObservationTables {
    private ObservationTables() {}

    /**
     * One count of a table. A row with both arrivals and departures gives two, with the same number.
     *
     * @param occurred ISO text at the precision given: a day, a month or a year (for a year to June, the year it ends)
     * @param registered the same, even if before the occurrence; null if absent or unknown
     * @param amount in {@link Kind#unit()}; it may be zero
     */
    public record CountedRow(
            int number, String occurred, @Nullable String registered, Cell cell, long amount) {}

    /**
     * Counts a file into an import.
     *
     * @param kind what to count, or null to take it from the names of the columns
     * @throws BadInputException with all the bad rows together
     */
    public static CountedTable count(
            Path file,
            String displayName,
            @Nullable Kind kind,
            boolean append,
            boolean byRegistration,
            ReadOptions options) {
        try (TidyTable table = open(file, displayName, kind, options)) {
            return table.offeringMapping(
                    () -> count(table, file, kindSaid(table, kind), append, byRegistration, options));
        }
    }

    /**
     * How a file would be understood, with its totals. Unlike {@link #count} it also takes a table of population.
     */
    public static ImportReport preview(
            Path file, String displayName, @Nullable Kind kind, boolean byRegistration, ReadOptions options) {
        try (TidyTable table = open(file, displayName, kind, options)) {
            return table.offeringMapping(() -> preview(table, file, kind, byRegistration, options));
        }
    }

    private static ImportReport preview(
            TidyTable table, Path file, @Nullable Kind kind, boolean byRegistration, ReadOptions options) {
        Kind said = kindSaid(table, kind);
        if (said != null
                || CountColumn.anyNamedIn(table.columns())
                || !DataTables.names(table.columns()).contains("population")) {
            return count(table, file, said, false, byRegistration, options).report();
        }
        DataTable people = DataTables.read(table, options, List.of());
        SortedMap<String, BigDecimal> years = new TreeMap<>();
        for (int row = 0; row < people.size(); row++) {
            if (!people.isEmpty(row, "population")) {
                years.merge(
                        people.has("year")
                                ? people.text(row, "year")
                                : Objects.toString(table.titleDates().year(), "all"),
                        new BigDecimal(people.text(row, "population")),
                        BigDecimal::add);
            }
        }
        MonthDay day = table.referenceDay();
        if (day != null) {
            table.notes().add(Message.of("read.stock-day", day.getDayOfMonth(), day.getMonthValue()));
        }
        List<YearTotal> totals = new ArrayList<>();
        years.forEach((year, total) ->
                totals.add(new YearTotal(year, "", plain(total.setScale(3, RoundingMode.HALF_EVEN)))));
        return report(
                table,
                "population",
                people.size(),
                table.columns().stream().filter(Columns::isKnown).toList(),
                totals,
                Message.of("read.covers-no-events"));
    }

    private static TidyTable open(Path file, String displayName, @Nullable Kind kind, ReadOptions options) {
        List<String> sought =
                kind == null ? List.of() : kind == Kind.POPULATION ? DataTables.POPULATION : CountColumn.namesOf(kind);
        return TidyTable.open(
                file,
                displayName,
                options.mapping(),
                new TableUse(sought, options.where().keySet(), true),
                options.progress());
    }

    /** The kind that the user, the mapping or the file's wording gives, before its columns of counts are asked. */
    private static @Nullable Kind kindSaid(TidyTable table, @Nullable Kind kind) {
        return kind != null ? kind : table.mapping().kind().orElseGet(() -> ImpliedKind.of(table));
    }

    private static Kind kindOf(TidyTable table, @Nullable Kind kind) {
        return kind != null
                ? kind
                : table.mapping().kind().orElseGet(() -> CountColumn.kindOf(table.file(), table.columns()));
    }

    private static CellReader read(TidyTable table, Kind kind, ReadOptions options, Consumer<CountedRow> visitor) {
        var reader = new CellReader(table, kind, options.year());
        TidyRows rows = table.rows(reader.used(), reader.used(), options.where());
        reader.expect(rows, table.notes());
        rows.forEach(
                options.mapping().skipsBadRows(),
                (number, values, span) -> reader.read(number, values, span).forEach(visitor));
        reader.report(table.notes());
        return reader;
    }

    private static ImportReport report(
            TidyTable table, String kind, long rows, List<String> used, List<YearTotal> totals, Message coverage) {
        return new ImportReport(
                        kind,
                        rows,
                        used.stream()
                                .map(name -> table.originOf(name).equals(Message.verbatim(name))
                                        ? Message.verbatim(name)
                                        : Message.of("read.column-from", name, table.originOf(name)))
                                .toList(),
                        table.columns().stream()
                                .filter(name -> !used.contains(name))
                                .map(table::originOf)
                                .toList(),
                        totals,
                        coverage,
                        table.notes().notes(),
                        List.of(),
                        List.of())
                .with(table.notes().doubts());
    }

    private static BigDecimal plain(BigDecimal total) {
        BigDecimal stripped = total.stripTrailingZeros();
        return stripped.setScale(Math.max(0, stripped.scale()));
    }

    private static CountedTable count(
            TidyTable table,
            Path file,
            @Nullable Kind kind,
            boolean append,
            boolean byRegistration,
            ReadOptions options) {
        String displayName = table.file();
        Kind counted = kindOf(table, kind);
        var tally = new Tally();
        SortedMap<Period, SortedMap<String, Long>> totals = new TreeMap<>();
        Set<Cell> rates = new HashSet<>();
        CellReader reader;
        try {
            reader = read(table, counted, options, row -> {
                Cell cell = row.cell();
                if (counted == Kind.RATES && !rates.add(cell)) {
                    throw new BadCell(cell.measure(), row.occurred(), Message.of("read.fix.same-rate"));
                }
                tally.add(cell, row.amount());
                Period period = cell.period();
                // The people of two dates are the same people, so stocks have no total for the year.
                totals.computeIfAbsent(
                                period.months() < 12 && counted != Kind.POPULATION
                                        ? Period.ofYear(period.firstYear())
                                        : period,
                                year -> new TreeMap<>())
                        .merge(cell.measure(), counted == Kind.RATES ? counted.unit() : row.amount(), Math::addExact);
            });
        } catch (ArithmeticException e) {
            throw BadInputException.of("read.overflow", displayName);
        }
        if (tally.isEmpty()) {
            throw BadInputException.of("read.no-counts", displayName);
        }
        Import result = tally.toImport(counted, append, byRegistration);
        List<Doubt> steps = Magnitudes.ofYears(Magnitudes.YearlyCounts.of(displayName, result));
        ImportReport report = report(
                table,
                counted.label(),
                reader.rows(),
                reader.used(),
                byYear(totals, counted),
                byRegistration
                        ? Message.of("read.covers-registration", result.coverage())
                        : result.coverage().message());
        return new CountedTable(result, digestOf(file), displayName, report.with(steps));
    }

    /**
     * Visits each count in the order of the file, and returns their kind. Bad rows are reported together after the
     * good ones have been visited, so act on the rows only once this has returned. Warnings go with the progress.
     */
    public static Kind forEachRow(
            Path file, String displayName, @Nullable Kind kind, ReadOptions options, Consumer<CountedRow> visitor) {
        try (TidyTable table = open(file, displayName, kind, options)) {
            Kind counted = kindOf(table, kind);
            read(table, counted, options, visitor);
            table.notes().doubts().forEach(doubt -> options.progress().accept(doubt.line()));
            return counted;
        }
    }

    private static List<YearTotal> byYear(SortedMap<Period, SortedMap<String, Long>> totals, Kind kind) {
        List<YearTotal> years = new ArrayList<>();
        totals.forEach((year, measures) -> measures.forEach((measure, amount) -> {
            years.add(new YearTotal(year.toString(), measure, plain(BigDecimal.valueOf(amount, kind.decimals()))));
        }));
        return List.copyOf(years);
    }

    private static Digest digestOf(Path file) {
        MessageDigest sha = Digest.sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Digest.fromBytes(sha.digest());
    }
}
