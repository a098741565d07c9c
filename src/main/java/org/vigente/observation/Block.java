package org.vigente.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;

/** The sorted cells of one period with their amounts: immutable, addressed by content, and kept in its stored form. */
public final class Block {
    private static final String FORM = "vigente.counts";
    private static final int FORMAT = 1;

    private final Period period;
    private final int size;
    private final long total;
    private final byte[] bytes;
    private final Digest digest;

    private Block(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        this.period = new Period(in.integer(), in.integer());
        this.size = in.count();
        this.total = in.longInteger();
        this.bytes = bytes;
        this.digest = Digest.of(bytes);
    }

    /** Cells with an amount of zero are left out, so that counting and then retracting leaves no trace. */
    public static Block of(Period period, Map<Cell, Long> amounts) {
        SortedMap<Cell, Long> sorted = new TreeMap<>(amounts);
        sorted.values().removeIf(amount -> amount == 0);
        var words = new Words();
        var cells = new Encoder();
        long total = 0;
        for (Map.Entry<Cell, Long> entry : sorted.entrySet()) {
            Cell cell = entry.getKey();
            if (!cell.period().equals(period)) {
                throw new IllegalArgumentException("A cell of " + cell.period() + " in the block of " + period);
            }
            cells.integer(cell.registered()).integer(words.code(cell.region())).integer(cell.sex());
            cells.integer(cell.age()).integer(cell.ageSpan()).integer(cell.birthYear());
            cells.integer(words.code(cell.measure())).integer(words.code(cell.origin()));
            cells.integer(words.code(cell.citizen())).integer(words.code(cell.post()));
            cells.integer(entry.getValue());
            total = saturatedSum(total, entry.getValue());
        }
        Encoder out = Encoder.of(FORM, FORMAT).integer(period.firstMonth()).integer(period.months());
        out.integer(sorted.size()).integer(total).texts(words.list).bytes(cells.toBytes());
        return new Block(out.toBytes());
    }

    public static Block decode(byte[] bytes) {
        return new Block(bytes.clone());
    }

    public byte[] encode() {
        return bytes.clone();
    }

    public Period period() {
        return period;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The sum of the amounts, whatever their measure. */
    public long total() {
        return total;
    }

    public Digest digest() {
        return digest;
    }

    /** Visits the cells in their order. */
    public void forEach(ObjLongConsumer<Cell> visitor) {
        Decoder head = Decoder.of(bytes, FORM, FORMAT);
        for (int field = 0; field < 4; field++) {
            head.longInteger();
        }
        List<String> words = head.texts();
        var in = new Decoder(head.bytes());
        for (int i = 0; i < size; i++) {
            var cell = new Cell(
                    period,
                    in.integer(),
                    in.oneOf(words),
                    in.integer(),
                    in.integer(),
                    in.integer(),
                    in.integer(),
                    in.oneOf(words),
                    in.oneOf(words),
                    in.oneOf(words),
                    in.oneOf(words));
            visitor.accept(cell, in.longInteger());
        }
    }

    /** A mutable copy of the cells. */
    public Map<Cell, Long> toMap() {
        Map<Cell, Long> amounts = new HashMap<>();
        forEach(amounts::put);
        return amounts;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Block block && digest.equals(block.digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    // A sum of thousands of regions' life expectancies means nothing, and must not overflow.
    private static long saturatedSum(long a, long b) {
        long sum = a + b;
        return ((a ^ sum) & (b ^ sum)) < 0 ? a : sum;
    }

    private static final class Words {
        private final List<String> list = new ArrayList<>();
        private final Map<String, Integer> codes = new HashMap<>();

        int code(String word) {
            return codes.computeIfAbsent(word, added -> {
                list.add(added);
                return list.size() - 1;
            });
        }
    }
}
