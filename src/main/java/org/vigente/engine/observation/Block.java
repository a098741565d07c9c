package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;

/**
 * The sorted cells of one period with their amounts: immutable, addressed by content, and kept in its stored form.
 *
 * <p>Days of registration are held either in the cells or, after {@link #withDaysApart}, only as totals. A block with no
 * day at all has format 1. Format 2 adds a column of the cells' days and the list of totals, one of which is empty.
 */
public final class Block {
    private static final String FORM = "vigente.counts";
    private static final int BY_MONTH = 1;
    private static final int BY_DAY = 2;

    private final Period period;
    private final int size;
    private final long total;
    private final byte[] bytes;
    private final Digest digest;

    /** The amount registered on one day of a month. */
    public record DayTotal(int month, int day, long amount) {}

    private record Parts(List<String> words, byte[] cells, byte[] days, List<DayTotal> totals) {}

    private Block(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, formatOf(bytes));
        this.period = new Period(in.integer(), in.integer());
        this.size = in.count();
        this.total = in.longInteger();
        this.bytes = bytes;
        this.digest = Digest.of(bytes);
    }

    /** Cells with an amount of zero are left out, so that counting and then retracting leaves no trace. */
    public static Block of(Period period, Map<Cell, Long> amounts) {
        return new BlockWriter(period, amounts).finish(List.of());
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
        Parts parts = parts();
        List<String> words = parts.words();
        var in = new Decoder(parts.cells());
        var days = new Decoder(parts.days());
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
                    in.oneOf(words),
                    parts.days().length == 0 ? Cell.NO_DAY : days.integer());
            visitor.accept(cell, in.longInteger());
        }
    }

    /** This block with amounts added to its cells, in one pass: only the changes are sorted. */
    public Block plus(Map<Cell, Long> changes) {
        var out = new BlockWriter(period, changes);
        forEach(out::merge);
        return out.finish(parts().totals());
    }

    /** What was registered on each day, in order. Amounts that are known only by month are not among them. */
    public List<DayTotal> dayTotals() {
        Parts parts = parts();
        if (parts.days().length == 0) {
            return parts.totals();
        }
        var sums = new DaySums();
        forEach(sums::add);
        return sums.finish();
    }

    /** As a version keeps it: the days remain as totals, and no longer go with anybody's region, sex or age. */
    public Block withDaysApart() {
        if (parts().days().length == 0) {
            return this;
        }
        // In one pass, since each revision does this to every month whose events have changed.
        var sums = new DaySums();
        var out = new ByMonthWriter(period);
        forEach((cell, amount) -> {
            sums.add(cell, amount);
            out.add(cell, amount);
        });
        return out.finish(sums.finish());
    }

    /** This block's cells by month of registration, with these totals by day in the place of its own. */
    public Block withDayTotals(List<DayTotal> totals) {
        if (totals.isEmpty() && formatOf(bytes) == BY_MONTH) {
            return this;
        }
        var out = new ByMonthWriter(period);
        forEach(out::add);
        return out.finish(totals);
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

    private static int formatOf(byte[] bytes) {
        var in = new Decoder(bytes);
        in.text();
        return in.integer() == BY_DAY ? BY_DAY : BY_MONTH;
    }

    private Parts parts() {
        int format = formatOf(bytes);
        Decoder in = Decoder.of(bytes, FORM, format);
        for (int field = 0; field < 4; field++) {
            in.longInteger();
        }
        List<String> words = in.texts();
        byte[] cells = in.bytes();
        if (format == BY_MONTH) {
            return new Parts(words, cells, new byte[0], List.of());
        }
        byte[] days = in.bytes();
        List<DayTotal> totals = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            totals.add(new DayTotal((int) in.between(0, Integer.MAX_VALUE), (int) in.between(1, 31), in.longInteger()));
        }
        return new Parts(words, cells, days, List.copyOf(totals));
    }

    // A sum of thousands of regions' life expectancies means nothing, and must not overflow.
    private static long saturatedSum(long a, long b) {
        long sum = a + b;
        return ((a ^ sum) & (b ^ sum)) < 0 ? a : sum;
    }

    /** Writes some amounts in the order of their cells, among any others that it is given in that order. */
    private static final class BlockWriter {
        private final Period period;
        private final List<Map.Entry<Cell, Long>> amounts;
        private final Words words = new Words();
        private final Encoder cells = new Encoder();
        private final Encoder days = new Encoder();
        private boolean hasDays;
        private int next;
        private int size;
        private long total;

        BlockWriter(Period period, Map<Cell, Long> amounts) {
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

        Block finish(List<DayTotal> totals) {
            amounts.subList(next, amounts.size()).forEach(own -> write(own.getKey(), own.getValue()));
            int format = hasDays || !totals.isEmpty() ? BY_DAY : BY_MONTH;
            Encoder out = Encoder.of(FORM, format).integer(period.firstMonth()).integer(period.months());
            out.integer(size).integer(total).texts(words.list).bytes(cells.toBytes());
            if (format == BY_DAY) {
                out.bytes(hasDays ? days.toBytes() : new byte[0]).integer(totals.size());
                totals.forEach(
                        day -> out.integer(day.month()).integer(day.day()).integer(day.amount()));
            }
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
            days.integer(cell.registeredDay());
            hasDays |= cell.registeredDay() != Cell.NO_DAY;
            size++;
            total = saturatedSum(total, amount);
        }
    }

    /** Writes cells, given in their order, without their days. Those that differ by the day alone are neighbours. */
    private static final class ByMonthWriter {
        private final BlockWriter out;
        private @Nullable Cell open;
        private long sum;

        ByMonthWriter(Period period) {
            out = new BlockWriter(period, Map.of());
        }

        void add(Cell cell, long amount) {
            Cell byMonth = cell.withoutDay();
            if (!byMonth.equals(open)) {
                writeOpen();
                open = byMonth;
                sum = 0;
            }
            sum += amount;
        }

        Block finish(List<DayTotal> totals) {
            writeOpen();
            return out.finish(totals);
        }

        private void writeOpen() {
            if (open != null) {
                out.write(open, sum);
            }
        }
    }

    private static final class Words {
        private final List<String> list = new ArrayList<>();
        private final Map<String, Integer> codes = new HashMap<>();

        /** Four of a cell's five words are mostly empty, which this spares a search. */
        private int ofEmpty = -1;

        int code(String word) {
            if (word.isEmpty() && ofEmpty >= 0) {
                return ofEmpty;
            }
            Integer code = codes.get(word);
            if (code == null) {
                code = list.size();
                codes.put(word, code);
                list.add(word);
                ofEmpty = word.isEmpty() ? code : ofEmpty;
            }
            return code;
        }
    }
}
