package org.vigente.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes dBase III tables. */
public final class SampleDbf {
    private SampleDbf() {}

    /** The header for fields written as "SEXO C 1", in the code page of Windows. */
    public static byte[] header(int records, String... fields) {
        ByteBuffer header = ByteBuffer.allocate(33 + 32 * fields.length).order(ByteOrder.LITTLE_ENDIAN);
        int length = 1;
        for (int i = 0; i < fields.length; i++) {
            String[] parts = fields[i].split(" ");
            int width = Integer.parseInt(parts[2]);
            header.put(32 + 32 * i, parts[0].getBytes(StandardCharsets.US_ASCII));
            header.put(43 + 32 * i, (byte) parts[1].charAt(0)).put(48 + 32 * i, (byte) width);
            length += width;
        }
        header.put(0, new byte[] {3, 124, 1, 1}).putInt(4, records).put(29, (byte) 0x57);
        header.putShort(8, (short) header.capacity()).putShort(10, (short) length);
        return header.put(header.capacity() - 1, (byte) '\r').array();
    }
}
