package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;

/**
 * What one source has reported of one kind, imports and events together.
 *
 * @param blocks in order of period, none empty
 * @param imported what its imports cover
 * @param declared the months of registration that it has declared fully sent. A span with no stated start begins at
 *     month 0.
 */
public record SourceCounts(String source, Kind kind, List<Block> blocks, Coverage imported, List<Period> declared) {
    public SourceCounts {
        blocks = blocks.stream()
                .filter(block -> !block.isEmpty())
                .sorted(Comparator.comparing(Block::period))
                .toList();
        declared = List.copyOf(Coverage.of(declared).runs());
    }

    public static SourceCounts none(String source, Kind kind) {
        return new SourceCounts(source, kind, List.of(), Coverage.NONE, List.of());
    }

    /** Other counts, with what was imported and what was declared each cut off at the start of a month. */
    public SourceCounts cut(List<Block> kept, int importedEnd, int declaredEnd) {
        return new SourceCounts(
                source,
                kind,
                kept,
                imported.before(importedEnd),
                Coverage.of(declared).before(declaredEnd).runs());
    }

    public boolean isEmpty() {
        return blocks.isEmpty() && imported.extents().isEmpty() && declared.isEmpty();
    }

    public Digest digest() {
        var out = new Encoder();
        writeTo(out);
        return out.toDigest();
    }

    void writeTo(Encoder out) {
        out.text(source).text(kind.label()).integer(blocks.size());
        blocks.forEach(block -> out.digest(block.digest()));
        imported.writeTo(out);
        out.integer(declared.size());
        declared.forEach(span -> out.integer(span.firstMonth()).integer(span.months()));
    }

    static SourceCounts readFrom(Decoder in, Function<Digest, Block> store) {
        String source = in.text();
        Kind kind = Kind.of(in.text());
        List<Block> blocks = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            blocks.add(store.apply(in.digest()));
        }
        Coverage imported = Coverage.readFrom(in);
        List<Period> declared = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            declared.add(new Period(in.integer(), in.integer()));
        }
        return new SourceCounts(source, kind, blocks, imported, declared);
    }
}
