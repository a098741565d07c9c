package org.vigente.formats.read.microdata;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.DataFormatException;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** The numbers and bytes of an SPSS file, in its byte order. */
final class SavInput implements AutoCloseable {
    private final InputStream in;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;

    SavInput(Path file) throws IOException {
        this.in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    }

    /** The layout code is 2 or 3, which tells the order of the bytes. */
    void readByteOrder() throws IOException {
        order = bytes(4)[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(order);
    }

    byte[] bytes(long count) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.max(0, Math.min(count, SavDictionary.MOST_BYTES - position)));
        if (bytes.length != count) {
            throw new EOFException();
        }
        position += count;
        return bytes;
    }

    int integer() throws IOException {
        return wrap(bytes(4)).getInt();
    }

    /** What follows the dictionary. */
    InputStream cases() {
        return in;
    }

    /** The same in a .zsav file, where it lies in zlib blocks between a header and a trailer. */
    InputStream inflatedCases() throws IOException {
        long length = wrap(bytes(24)).getLong(8) - position;
        return new BufferedInputStream(new ZlibBlocks(in, length), 1 << 16);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static final class ZlibBlocks extends InflaterInputStream {
        private long left;

        ZlibBlocks(InputStream in, long length) {
            super(in);
            this.left = length;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            while (left > 0) {
                int read = fromBlock(bytes, offset, length);
                if (read > 0 || length == 0) {
                    return read;
                }
                int unused = inf.getRemaining();
                left -= inf.getBytesRead();
                inf.reset();
                inf.setInput(buf, len - unused, unused);
            }
            return -1;
        }

        /** Zero at the end of a block, where the inherited method would end the whole stream. */
        private int fromBlock(byte[] bytes, int offset, int length) throws IOException {
            try {
                int read = inf.inflate(bytes, offset, length);
                while (read == 0 && length > 0 && !inf.finished()) {
                    if (!inf.needsInput()) {
                        throw new ZipException("A block needs a dictionary");
                    }
                    fill();
                    read = inf.inflate(bytes, offset, length);
                }
                return read;
            } catch (DataFormatException e) {
                throw new ZipException(e.getMessage());
            }
        }
    }
}
