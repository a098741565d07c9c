package org.vigente.engine.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/** The tables of one study on one snapshot. A table's rows are those of its blocks, in the order listed. */
public record Result(List<ResultBlock> blocks, List<Warning> warnings) {
    /** The region that is the whole country. */
    public static final String TOTAL = "total";
    /** The central scenario. */
    public static final String MAIN = "main";

    public Result {
        blocks = List.copyOf(blocks);
        warnings = List.copyOf(warnings);
    }

    public List<ResultBlock> blocks(ResultTable table) {
        return blocks.stream().filter(block -> block.table() == table).toList();
    }

    /** A table's rows, in order, whose labels are among those given for their dimensions. */
    public Stream<TableRow> select(ResultTable table, Map<String, Set<String>> filter) {
        return blocks(table).stream().flatMap(block -> block.select(filter).stream());
    }

    public Digest digest() {
        return digestOf(blocks.stream().map(ResultBlock::digest).toList());
    }

    /** The digest of the result that has these blocks, in this order. */
    public static Digest digestOf(List<Digest> blocks) {
        Encoder out = Encoder.of("vigente.tables", 1).integer(blocks.size());
        blocks.forEach(out::digest);
        return out.toDigest();
    }
}
