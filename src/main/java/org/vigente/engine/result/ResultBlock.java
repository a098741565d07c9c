package org.vigente.engine.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/**
 * Part of a table, addressed by content: a list of labels for each dimension, and an array for each figure. Its rows
 * are every combination of the labels, the last dimension varying fastest.
 */
public final class ResultBlock {
    private static final String FORM = "vigente.result";
    private static final int FORMAT = 1;

    private final ResultTable table;
    private final List<List<String>> labels;
    private final double[][] figures;
    private final Digest digest;
    private final boolean[] withheld;

    /** Receives a row. The array holds each dimension's label, and is reused for the next row. */
    @FunctionalInterface
    public interface RowVisitor {
        void visit(String[] labels, int row);
    }

    /** Keeps the arrays, which nobody may change afterwards. NaN is a missing figure, where the measure allows one. */
    public ResultBlock(ResultTable table, List<List<String>> labels, double[]... figures) {
        long rows = 1;
        for (List<String> axis : labels) {
            rows *= axis.size();
        }
        if (labels.size() != table.dimensions().size()
                || figures.length != table.figures().size()) {
            throw new IllegalArgumentException("The block does not have the columns of " + table.label());
        }
        for (int position = 0; position < figures.length; position++) {
            double[] column = figures[position];
            boolean mayBeMissing = table.measures().get(position).mayBeMissing();
            if (column.length != rows) {
                throw new IllegalArgumentException(table.label() + " has " + column.length + " of " + rows + " rows");
            }
            for (int row = 0; row < column.length; row++) {
                boolean missing = mayBeMissing && Double.isNaN(column[row]);
                if (!missing && !Double.isFinite(column[row])) {
                    throw new IllegalArgumentException("A figure of " + table.label() + " is " + column[row]);
                }
                // Negative zero, or a processor's own bits for NaN, would give equal results two digests.
                column[row] = missing ? Double.NaN : column[row] + 0.0;
            }
        }
        this.table = table;
        this.labels = labels.stream().map(List::copyOf).toList();
        this.figures = withEqualColumnsShared(figures);
        this.digest = heading().toDigestWith(figures);
        this.withheld = new boolean[0];
    }

    private ResultBlock(ResultBlock whole, double[][] shown, boolean[] withheld) {
        this.withheld = withheld;
        this.table = whole.table;
        this.labels = whole.labels;
        this.figures = shown;
        this.digest = whole.digest;
    }

    /** A copy for printing only, in which the figures of these rows are NaN. */
    public ResultBlock withholding(boolean[] rows) {
        var shown = new double[figures.length][];
        for (int column = 0; column < shown.length; column++) {
            shown[column] = figures(column);
            for (int row = 0; row < rows.length; row++) {
                shown[column][row] = rows[row] ? Double.NaN : shown[column][row];
            }
        }
        return new ResultBlock(this, shown, rows.clone());
    }

    /** Tells a figure that is kept from the reader from one that does not exist. */
    public boolean isWithheld(int row) {
        return row < withheld.length && withheld[row];
    }

    public static ResultBlock decode(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        ResultTable table = ResultTable.of(in.text());
        List<List<String>> labels = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            labels.add(in.texts());
        }
        var figures = new double[in.count()][];
        Arrays.setAll(figures, i -> in.figures());
        return new ResultBlock(table, labels, figures);
    }

    public byte[] encode() {
        Encoder out = heading();
        for (double[] column : figures) {
            out.figures(column);
        }
        return out.toBytes();
    }

    public ResultTable table() {
        return table;
    }

    public Digest digest() {
        return digest;
    }

    /** The labels of each dimension, in the order of {@link ResultTable#dimensions}. */
    public List<List<String>> labels() {
        return labels;
    }

    public List<String> labels(String dimension) {
        return labels.get(table.dimensions().indexOf(dimension));
    }

    public List<String> labels(Dimension dimension) {
        return labels.get(table.axis(dimension));
    }

    public int rows() {
        return figures[0].length;
    }

    /** One value; {@code figure} counts along {@link ResultTable#figures}. */
    public double figure(int figure, int row) {
        return figures[figure][row];
    }

    /** A copy of one figure's values. */
    public double[] figures(int figure) {
        return figures[figure].clone();
    }

    /** The rows, in order, whose labels are among those given for their dimensions. */
    public List<TableRow> select(Map<String, Set<String>> filter) {
        List<TableRow> rows = new ArrayList<>();
        forEachRow(filter, (named, row) -> rows.add(new TableRow(this, row)));
        return rows;
    }

    /** For writers, which print every column alike. Visits, in order, the rows whose labels are among those given for their dimensions. */
    public void forEachRow(Map<String, Set<String>> filter, RowVisitor visitor) {
        List<String> dimensions = table.dimensions();
        var kept = new int[labels.size()][];
        for (int axis = 0; axis < kept.length; axis++) {
            List<String> all = labels.get(axis);
            Set<String> wanted = filter.get(dimensions.get(axis));
            kept[axis] = IntStream.range(0, all.size())
                    .filter(i -> wanted == null || wanted.contains(all.get(i)))
                    .toArray();
            if (kept[axis].length == 0) {
                return;
            }
        }
        walk(kept, 0, 0, new String[kept.length], visitor);
    }

    private void walk(int[][] kept, int axis, int offset, String[] current, RowVisitor visitor) {
        if (axis == kept.length) {
            visitor.visit(current, offset);
            return;
        }
        List<String> all = labels.get(axis);
        for (int index : kept[axis]) {
            current[axis] = all.get(index);
            walk(kept, axis + 1, offset * all.size() + index, current, visitor);
        }
    }

    /** Most columns of the monthly figures are zeros, which a large study cannot afford to hold many times. */
    private static double[][] withEqualColumnsShared(double[][] figures) {
        double[][] shared = figures.clone();
        for (int column = 1; column < shared.length; column++) {
            for (int earlier = 0; earlier < column; earlier++) {
                if (Arrays.equals(shared[earlier], shared[column])) {
                    shared[column] = shared[earlier];
                }
            }
        }
        return shared;
    }

    private Encoder heading() {
        Encoder out = Encoder.of(FORM, FORMAT).text(table.label()).integer(labels.size());
        labels.forEach(out::texts);
        return out.integer(figures.length);
    }
}
