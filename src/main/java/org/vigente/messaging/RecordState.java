package org.vigente.messaging;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;

/**
 * What has been said of a record under its highest revision. Merging is commutative, associative and idempotent, so
 * neither order nor repetition changes the winner: the highest revision, then a retraction, then the greater content.
 * Contents that differ only in the day of registration are a repeat, so that a record which was counted by month may be
 * sent again. No day, and then the earlier day, stands.
 *
 * @param content the greatest content, kept under a retraction too so that a conflict shows in any order
 */
public record RecordState(
        long revision, boolean retracted, @Nullable Fact content, boolean conflict) {
    private static final String FORM = "r";
    private static final int FORMAT = 1;

    private static final Comparator<Fact.Count> COUNTS = Comparator.comparing(
                    (Fact.Count count) -> count.cell().withoutDay())
            .thenComparingLong(Fact.Count::amount)
            .thenComparingInt(count -> -count.cell().registeredDay());
    private static final Comparator<Fact.ReportedThrough> SPANS = Comparator.comparing(Fact.ReportedThrough::through)
            .thenComparing(Fact.ReportedThrough::from)
            .thenComparing(span -> String.valueOf(span.kind()));

    /** What one message says. With no fact, it is a retraction. */
    public static RecordState of(long revision, @Nullable Fact fact) {
        return new RecordState(revision, fact == null, fact, false);
    }

    /** What counts: nothing, once retracted. */
    public @Nullable Fact standing() {
        return retracted ? null : content;
    }

    public RecordState merge(RecordState other) {
        if (revision != other.revision) {
            return revision > other.revision ? this : other;
        }
        Fact greater = content == null ? other.content : content;
        boolean differ = false;
        if (content != null && other.content != null && !content.equals(other.content)) {
            differ = !saysTheSame(content, other.content);
            greater = compare(content, other.content) > 0 ? content : other.content;
        }
        return new RecordState(revision, retracted || other.retracted, greater, conflict || other.conflict || differ);
    }

    /** Whether a single message says nothing that this state does not hold already. */
    public boolean includes(RecordState message) {
        return revision == message.revision
                && (message.content == null ? retracted : saysTheSame(message.content, content));
    }

    public byte[] toBytes() {
        var out = Encoder.of(FORM, FORMAT).integer(revision).flag(retracted);
        Fact.write(content, out);
        return out.flag(conflict).toBytes();
    }

    public static RecordState fromBytes(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        return new RecordState(in.longInteger(), in.flag(), Fact.read(in), in.flag());
    }

    /** Counts and declarations have hashes of their own, so one record never holds both. */
    private static int compare(Fact one, Fact other) {
        return one instanceof Fact.Count count
                ? COUNTS.compare(count, (Fact.Count) other)
                : SPANS.compare((Fact.ReportedThrough) one, (Fact.ReportedThrough) other);
    }

    private static boolean saysTheSame(Fact one, @Nullable Fact other) {
        if (one instanceof Fact.Count count && other instanceof Fact.Count again) {
            return count.amount() == again.amount()
                    && count.cell().withoutDay().equals(again.cell().withoutDay());
        }
        return one.equals(other);
    }
}
