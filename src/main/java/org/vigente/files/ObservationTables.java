package org.vigente.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vigente.files.ImportReport.YearTotal;
import org.vigente.files.table.BadCell;
import org.vigente.files.table.TidyTable;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Cell;
import org.vigente.observation.Digest;
import org.vigente.observation.Import;
import org.vigente.observation.Kind;
import org.vigente.observation.Period;
import org.vigente.observation.Tally;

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
    public record Row(int number, String occurred, @Nullable String registered, Cell cell, long amount) {}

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
        var table = new TidyTable(file, displayName, options.where());
        Kind counted = kind == null ? CountColumn.kindOf(displayName, table.columns()) : kind;
        var reader = new CellReader(table, counted, options.year());
        var tally = new Tally();
        SortedMap<Period, SortedMap<String, Long>> totals = new TreeMap<>();
        Set<Cell> rates = new HashSet<>();
        try {
            table.forEach((number, values) -> {
                for (Row row : reader.read(number, values)) {
                    Cell cell = row.cell();
                    if (counted == Kind.RATES && !rates.add(cell)) {
                        throw new BadCell(
                                cell.measure(),
                                row.occurred(),
                                "An earlier row gives this rate for the"
                                        + " same period, region, sex and age. Keep one of them with 'where'.");
                    }
                    tally.add(cell, row.amount());
                    Period period = cell.period();
                    totals.computeIfAbsent(
                                    period.months() == 1 ? Period.ofYear(period.firstYear()) : period,
                                    year -> new TreeMap<>())
                            .merge(
                                    cell.measure(),
                                    counted == Kind.RATES ? counted.unit() : row.amount(),
                                    Math::addExact);
                }
            });
        } catch (ArithmeticException e) {
            throw new BadInputException(
                    displayName + ": its counts add up to more than can be held. Check their unit.");
        }
        if (tally.isEmpty()) {
            throw new BadInputException(displayName + " has no rows with a count. Check the file, and any filter.");
        }
        Import result = tally.toImport(counted, append, byRegistration);
        var report = new ImportReport(
                counted.label(),
                reader.rows(),
                reader.used(),
                reader.ignored(),
                byYear(totals, counted),
                result.coverage() + (byRegistration ? ", by date of registration" : ""),
                reader.notes());
        return new CountedTable(result, digestOf(file), displayName, report);
    }

    /**
     * Visits each count in the order of the file, and returns their kind. Bad rows are reported together after the
     * good ones have been visited, so act on the rows only once this has returned.
     */
    public static Kind forEachRow(
            Path file, String displayName, @Nullable Kind kind, ReadOptions options, Consumer<Row> visitor) {
        var table = new TidyTable(file, displayName, options.where());
        Kind counted = kind == null ? CountColumn.kindOf(displayName, table.columns()) : kind;
        var reader = new CellReader(table, counted, options.year());
        table.forEach((number, values) -> reader.read(number, values).forEach(visitor));
        return counted;
    }

    private static List<YearTotal> byYear(SortedMap<Period, SortedMap<String, Long>> totals, Kind kind) {
        List<YearTotal> years = new ArrayList<>();
        totals.forEach((year, measures) -> measures.forEach((measure, amount) -> {
            BigDecimal total = BigDecimal.valueOf(amount, kind.decimals()).stripTrailingZeros();
            years.add(new YearTotal(year.toString(), measure, total.setScale(Math.max(0, total.scale()))));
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
