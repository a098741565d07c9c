package org.vigente.formats.read.microdata;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;

/**
 * Unpacks the "implode" method of PKWARE's Data Compression Library, with which DATASUS packs its records. The format,
 * with its three fixed prefix codes, is as Mark Adler describes it in zlib's {@code contrib/blast}.
 */
final class ExplodingStream extends InputStream {
    private static final int WINDOW = 4096;
    private static final int LONGEST_CODE = 13;
    private static final int END = 519;

    // The length in bits of each symbol's code, as one hexadecimal digit a symbol.
    private static final char[] LITERALS = lookUp("bcccccccc87cc7ccccccccccccdccccc4a8caca87789767876777787788cb79b"
            + "c676657886b967667b66679899b8b9c8c566656665b756556a55558788abbccc"
            + "ddddddddddddddddddddddddddddddddddddddddddddddddcccccccccccccccc"
            + "ccccccccccccccccccccccccccccccccdcdddcdddcddddcdddcccddddddddddd");
    private static final char[] LENGTHS = lookUp("2333444555566677");
    private static final char[] DISTANCES = lookUp("2445555666666666666666777777777777777777777777778888888888888888");

    private static final int[] SHORTEST = {3, 2, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40, 72, 136, 264};

    private final InputStream in;
    private final byte[] packed = new byte[1 << 13];
    private final byte[] window = new byte[WINDOW];
    private final boolean codedLiterals;
    private final int distanceBits;
    private int at;
    private int filled;
    private int held;
    private int bitsHeld;
    private long written;
    private int toCopy;
    private int distance;
    private boolean ended;

    ExplodingStream(InputStream in) throws IOException {
        this.in = in;
        this.codedLiterals = bits(8) == 1;
        this.distanceBits = bits(8);
    }

    /** Whether two bytes can begin such a stream. */
    static boolean begins(int literals, int distanceBits) {
        return (literals == 0 || literals == 1) && distanceBits >= 4 && distanceBits <= 6;
    }

    @Override
    public int read() throws IOException {
        if (toCopy == 0) {
            if (ended) {
                return -1;
            }
            if (bits(1) == 0) {
                return keep(codedLiterals ? symbol(LITERALS) : bits(8));
            }
            int code = symbol(LENGTHS);
            int length = SHORTEST[code] + bits(Math.max(0, code - 7));
            if (length == END) {
                ended = true;
                return -1;
            }
            int low = length == 2 ? 2 : distanceBits;
            distance = (symbol(DISTANCES) << low) + bits(low) + 1;
            if (distance > written) {
                throw new ZipException("A copy starts before the data do");
            }
            toCopy = length;
        }
        toCopy--;
        return keep(window[(int) ((written - distance) % WINDOW)] & 0xFF);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            int next = read();
            if (next < 0) {
                return i == 0 ? -1 : i;
            }
            bytes[offset + i] = (byte) next;
        }
        return length;
    }

    private int keep(int value) {
        window[(int) (written++ % WINDOW)] = (byte) value;
        return value;
    }

    private int symbol(char[] table) throws IOException {
        fill();
        int entry = table[held & (table.length - 1)];
        bits(entry >> 8);
        return entry & 0xFF;
    }

    private int bits(int count) throws IOException {
        fill();
        if (count > bitsHeld) {
            throw new EOFException();
        }
        int value = held & ((1 << count) - 1);
        held >>>= count;
        bitsHeld -= count;
        return value;
    }

    private void fill() throws IOException {
        while (bitsHeld < LONGEST_CODE && filled >= 0) {
            if (at < filled) {
                held |= (packed[at++] & 0xFF) << bitsHeld;
                bitsHeld += 8;
            } else {
                filled = in.read(packed);
                at = 0;
            }
        }
    }

    /** For any next 13 bits, the length of the code that they begin and its symbol. Codes are canonical, and inverted. */
    private static char[] lookUp(String lengths) {
        var table = new char[1 << LONGEST_CODE];
        int code = 0;
        for (int length = 1; length <= LONGEST_CODE; length++, code <<= 1) {
            for (int symbol = 0; symbol < lengths.length(); symbol++) {
                if (Character.digit(lengths.charAt(symbol), 16) == length) {
                    for (int bits = Integer.reverse(~code) >>> (32 - length);
                            bits < table.length;
                            bits += 1 << length) {
                        table[bits] = (char) ((length << 8) | symbol);
                    }
                    code++;
                }
            }
        }
        return table;
    }
}
