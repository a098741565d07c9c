package org.vigente.messaging;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.LedgerEntry.Admission;

/**
 * What one record's entries add up to. A source's totals agree even when a record is lost or doubled, so only this
 * shows it: the record must have been counted once, and must stand in one cell at most.
 */
public final class RecordBalance {
    private final Map<Fact, Integer> times = new LinkedHashMap<>(2);
    private int counted;
    private @Nullable RecordState said;
    private boolean unsaid;

    /** How a record's entries can be wrong. */
    public enum Harm {
        /** It was taken for a repeat, or for superseded, though nothing had been counted. */
        NEVER_COUNTED,
        COUNTED_TWICE,
        /** What stands is not what its messages say, as when an amendment took away what had not been added. */
        WRONGLY_AMENDED
    }

    public void add(LedgerEntry entry) {
        counted += entry.addsTo(Admission.COUNTED);
        shift(entry.removed(), -1);
        shift(entry.added(), 1);
        if (entry.said() == null) {
            unsaid = true;
        } else {
            said = said == null || entry.corrects() != null ? entry.said() : said.merge(entry.said());
        }
    }

    /** Null if the record is sound. */
    public @Nullable Harm harm() {
        if (counted != 1) {
            return counted < 1 ? Harm.NEVER_COUNTED : Harm.COUNTED_TWICE;
        }
        Fact standing = times.keySet().stream().findFirst().orElse(null);
        boolean once = standing == null || times.equals(Map.of(standing, 1));
        boolean asSaid = unsaid || said == null || Objects.equals(said.standing(), standing);
        return once && asSaid ? null : Harm.WRONGLY_AMENDED;
    }

    /** How many of its messages are in the total "counted". */
    public int counted() {
        return counted;
    }

    /** How many times each content is in the counts, where that is not 0. */
    public Map<Fact, Integer> times() {
        return Collections.unmodifiableMap(times);
    }

    private void shift(@Nullable Fact fact, int by) {
        if (fact != null && times.merge(fact, by, Integer::sum) == 0) {
            times.remove(fact);
        }
    }
}
