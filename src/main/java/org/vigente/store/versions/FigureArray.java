package org.vigente.store.versions;

import java.nio.ByteBuffer;
import java.util.StringJoiner;
import org.postgresql.core.Oid;
import org.postgresql.util.PGBinaryObject;
import org.postgresql.util.PGobject;
import org.vigente.engine.result.ResultBlock;

/**
 * A block's figures as PostgreSQL's {@code float8[]}, one column after another. It is written straight from the block,
 * because the driver's own encoding goes a byte at a time, and needs a copy of the figures first.
 */
final class FigureArray extends PGobject implements PGBinaryObject {
    /** The binary form of an array of one dimension is a header, then each element after its length. */
    private static final int HEADER_BYTES = 20;

    private static final int ELEMENT_BYTES = Integer.BYTES + Double.BYTES;

    private final transient ResultBlock block;
    private final int columns;

    FigureArray(ResultBlock block) {
        this.block = block;
        columns = block.table().figures().size();
        type = "_float8";
    }

    /** Reads what {@code array_send} gives. */
    static double[][] read(byte[] sent, int columns) {
        int count = Math.max(0, sent.length - HEADER_BYTES) / ELEMENT_BYTES;
        var figures = new double[columns][count / columns];
        ByteBuffer bytes = ByteBuffer.wrap(sent);
        int position = HEADER_BYTES;
        for (double[] column : figures) {
            for (int row = 0; row < column.length; row++) {
                column[row] = bytes.getDouble(position + Integer.BYTES);
                position += ELEMENT_BYTES;
            }
        }
        return figures;
    }

    @Override
    public int lengthInBytes() {
        return Math.toIntExact(HEADER_BYTES + (long) ELEMENT_BYTES * columns * block.rows());
    }

    @Override
    public void toBytes(byte[] bytes, int offset) {
        int rows = block.rows();
        ByteBuffer out = ByteBuffer.wrap(bytes, offset, lengthInBytes());
        // One dimension, no nulls, the elements' type, their number, and the first subscript.
        out.putInt(1).putInt(0).putInt(Oid.FLOAT8).putInt(columns * rows).putInt(1);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                out.putInt(Double.BYTES).putDouble(block.figure(column, row));
            }
        }
    }

    /** For a connection that is set to send no binary values. Java's text of a number reads back to the same bits. */
    @Override
    public String getValue() {
        var text = new StringJoiner(",", "{", "}");
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < block.rows(); row++) {
                text.add(Double.toString(block.figure(column, row)));
            }
        }
        return text.toString();
    }

    @Override
    public void setByteValue(byte[] bytes, int offset) {
        throw new UnsupportedOperationException("The driver only sends this type");
    }
}
