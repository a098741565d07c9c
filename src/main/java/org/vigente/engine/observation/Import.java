package org.vigente.engine.observation;

import java.util.List;
import java.util.Set;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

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
        if (earlier.isEmpty()) {
            return false;
        }
        List<Block> byMonth =
                blocks.stream().map(block -> block.withDayTotals(List.of())).toList();
        return earlier.contains(digest())
                || earlier.contains(
                        new Import(kind, append, byRegistration, coverage, lastRegistered, byMonth, absorbed).digest());
    }

    static boolean isNamed(String region) {
        return !region.equals(Cell.NO_TEXT) && !region.equals(Cell.UNKNOWN_TEXT) && !region.equals(Cell.ABROAD);
    }
}
