package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/** The counts that a revision reads. Its stored form names the blocks by digest; offsets are no part of it. */
public record Snapshot(List<SourceCounts> sources) {
    private static final String FORM = "vigente.snapshot";
    private static final int FORMAT = 1;

    public Snapshot {
        sources = sources.stream()
                .filter(counts -> !counts.isEmpty())
                .sorted(Comparator.comparing(SourceCounts::source).thenComparing(SourceCounts::kind))
                .toList();
    }

    /** A source's counts, which are empty if it has reported nothing. */
    public SourceCounts counts(String source, Kind kind) {
        return sources.stream()
                .filter(counts -> counts.source().equals(source) && counts.kind() == kind)
                .findFirst()
                .orElseGet(() -> SourceCounts.none(source, kind));
    }

    /** This snapshot with one source's counts of one kind swapped in. */
    public Snapshot with(SourceCounts replacement) {
        List<SourceCounts> all = new ArrayList<>(sources);
        all.removeIf(counts -> counts.source().equals(replacement.source()) && counts.kind() == replacement.kind());
        all.add(replacement);
        return new Snapshot(all);
    }

    public byte[] encode() {
        Encoder out = Encoder.of(FORM, FORMAT).integer(sources.size());
        sources.forEach(counts -> counts.writeTo(out));
        return out.toBytes();
    }

    public static Snapshot decode(byte[] bytes, Function<Digest, Block> store) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        List<SourceCounts> sources = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            sources.add(SourceCounts.readFrom(in, store));
        }
        return new Snapshot(sources);
    }

    public Digest digest() {
        return Digest.of(encode());
    }
}
