package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;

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
        return new Writer(period, amounts).finish();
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

    /** This block with amounts added to its cells, in one pass: only the changes are sorted. */
    public Block plus(Map<Cell, Long> changes) {
        var out = new Writer(period, changes);
        forEach(out::merge);
        return out.finish();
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

    /** Writes some amounts in the order of their cells, among any others that it is given in that order. */
    private static final class Writer {
        private final Period period;
        private final List<Map.Entry<Cell, Long>> amounts;
        private final Words words = new Words();
        private final Encoder cells = new Encoder();
        private int next;
        private int size;
        private long total;

        Writer(Period period, Map<Cell, Long> amounts) {
            this.period = period;
            this.amounts = new ArrayList<>(amounts.entrySet());
            this.amounts.sort(Map.Entry.comparingByKey());
        }

        void merge(Cell cell, long amount) {
            long sum = amount;
            for (; next < amounts.size(); next++) {
                Map.Entry<Cell, Long> own = amounts.get(next);
                int order = own.getKey().compareTo(cell);
                if (order > 0) {
                    break;
                } else if (order == 0) {
                    sum += own.getValue();
                } else {
                    write(own.getKey(), own.getValue());
                }
            }
            write(cell, sum);
        }

        Block finish() {
            amounts.subList(next, amounts.size()).forEach(own -> write(own.getKey(), own.getValue()));
            Encoder out = Encoder.of(FORM, FORMAT).integer(period.firstMonth()).integer(period.months());
            out.integer(size).integer(total).texts(words.list).bytes(cells.toBytes());
            return new Block(out.toBytes());
        }

        private void write(Cell cell, long amount) {
            if (amount == 0) {
                return;
            }
            if (!cell.period().equals(period)) {
                throw new IllegalArgumentException("A cell of " + cell.period() + " in the block of " + period);
            }
            cells.integer(cell.registered()).integer(words.code(cell.region())).integer(cell.sex());
            cells.integer(cell.age()).integer(cell.ageSpan()).integer(cell.birthYear());
            cells.integer(words.code(cell.measure())).integer(words.code(cell.origin()));
            cells.integer(words.code(cell.citizen())).integer(words.code(cell.post()));
            cells.integer(amount);
            size++;
            total = saturatedSum(total, amount);
        }
    }

    private static final class Words {
        private final List<String> list = new ArrayList<>();
        private final Map<String, Integer> codes = new HashMap<>();

        int code(String word) {
            Integer code = codes.get(word);
            if (code == null) {
                code = list.size();
                codes.put(word, code);
                list.add(word);
            }
            return code;
        }
    }
}
