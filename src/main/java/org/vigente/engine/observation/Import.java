package org.vigente.engine.observation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;

/**
 * One table, counted into cells, with what it covers.
 *
 * @param append whether it adds to earlier imports instead of replacing them
 * @param byRegistration whether the coverage is of months of registration rather than of occurrence
 * @param lastRegistered its last month of registration, or {@link Cell#NOT_COLLECTED}
 * @param absorbed the source's events as they stood counted when the import was stored, which it stands for
 */
public record Import(
        Kind kind,
        boolean append,
        boolean byRegistration,
        Coverage coverage,
        int lastRegistered,
        List<Block> blocks,
        List<Block> absorbed) {

    public Import {
        blocks = List.copyOf(blocks);
        absorbed = List.copyOf(absorbed);
    }

    /** This import as stored when the source's events stood at these counts. */
    public Import absorbing(List<Block> events) {
        List<Block> reached = events.stream()
                .filter(block -> !append && !block.isEmpty())
                .filter(block -> byRegistration
                        || coverage.monthsOf(block.period()) > 0
                        || blocks.stream().anyMatch(own -> own.period().equals(block.period())))
                .toList();
        return new Import(kind, append, byRegistration, coverage, lastRegistered, blocks, reached);
    }

    /** Identifies the counted table, however its file was saved and whatever it absorbed. */
    public Digest digest() {
        Encoder out = Encoder.of("vigente.import", 1).text(kind.label()).flag(append);
        coverage.writeTo(out.flag(byRegistration).integer(lastRegistered));
        blocks.forEach(block -> out.digest(block.digest()));
        return out.toDigest();
    }

    /**
     * Whether an import with this digest was of the same table. One that was stored before days of registration were
     * kept has the digest of the table by month.
     */
    public boolean isAmong(Set<Digest> earlier) {
        return digestAmong(earlier).isPresent();
    }

    Optional<Digest> digestAmong(Set<Digest> earlier) {
        if (earlier.isEmpty()) {
            return Optional.empty();
        }
        List<Block> byMonth =
                blocks.stream().map(block -> block.withDayTotals(List.of())).toList();
        return Stream.of(
                        digest(),
                        new Import(kind, append, byRegistration, coverage, lastRegistered, byMonth, absorbed).digest())
                .filter(earlier::contains)
                .findFirst();
    }

    /** The periods that it counts or covers, as far as they lie after a month. */
    public List<Period> periodsAfter(int month) {
        return Coverage.of(Stream.concat(
                                blocks.stream().map(Block::period),
                                coverage.runs().stream()
                                        .filter(run -> run.endMonth() > lastBegun(month))
                                        .map(run -> after(run, lastBegun(month))))
                        .filter(period -> period.firstMonth() > month)
                        .toList())
                .runs();
    }

    /** The end of the last period that has begun by a month. A year that is counted as a whole begins with its first. */
    private int lastBegun(int month) {
        return blocks.stream()
                .map(Block::period)
                .filter(period -> period.contains(month))
                .mapToInt(Period::endMonth)
                .max()
                .orElse(month + 1);
    }

    private static Period after(Period run, int month) {
        int first = Math.max(run.firstMonth(), month);
        return new Period(first, run.endMonth() - first);
    }

    /** The regions that its cases are counted in, as written. */
    public SortedSet<String> regions() {
        SortedSet<String> names = new TreeSet<>();
        blocks.forEach(block -> block.forEach((cell, amount) -> names.add(cell.region())));
        names.removeIf(name -> !isNamed(name));
        return names;
    }

    static boolean isNamed(String region) {
        return !region.equals(Cell.NO_TEXT) && !region.equals(Cell.UNKNOWN_TEXT) && !region.equals(Cell.ABROAD);
    }
}
