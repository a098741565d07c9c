package org.vigente.engine.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the binary form that digests cover and the archive stores. Whole numbers are zigzag varints, figures are
 * big-endian IEEE 754 doubles, and texts are UTF-8 after their length.
 */
public final class Encoder {
    private static final int FIGURES_AT_ONCE = 1024;

    private byte[] buffer = new byte[128];
    private int size;

    /** Starts a value with the name of its form and that form's number. */
    public static Encoder of(String form, int format) {
        return new Encoder().text(form).integer(format);
    }

    public Encoder integer(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            buffer[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[size++] = (byte) rest;
        return this;
    }

    public Encoder flag(boolean value) {
        return integer(value ? 1 : 0);
    }

    public Encoder text(String value) {
        // Most texts are short labels in ASCII, which need no array of their own.
        int start = size;
        integer(value.length());
        reserve(value.length());
        for (int i = 0; i < value.length(); i++) {
            char letter = value.charAt(i);
            if (letter >= 0x80) {
                size = start;
                return bytes(value.getBytes(StandardCharsets.UTF_8));
            }
            buffer[size++] = (byte) letter;
        }
        return this;
    }

    public Encoder texts(List<String> values) {
        integer(values.size());
        values.forEach(this::text);
        return this;
    }

    public Encoder bytes(byte[] value) {
        integer(value.length);
        reserve(value.length);
        System.arraycopy(value, 0, buffer, size, value.length);
        size += value.length;
        return this;
    }

    public Encoder figures(double... values) {
        integer(values.length);
        int length = Double.BYTES * values.length;
        reserve(length);
        ByteBuffer.wrap(buffer, size, length).asDoubleBuffer().put(values);
        size += length;
        return this;
    }

    public Encoder digest(Digest value) {
        return bytes(value.bytes());
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    /** The digest that this value would have with {@link #figures} of each array added, without a copy of them. */
    public Digest toDigestWith(double[]... arrays) {
        MessageDigest sha = Digest.sha256();
        sha.update(buffer, 0, size);
        for (double[] values : arrays) {
            sha.update(new Encoder().integer(values.length).toBytes());
            ByteBuffer piece = ByteBuffer.allocate(Double.BYTES * Math.min(values.length, FIGURES_AT_ONCE));
            for (int from = 0; from < values.length; from += FIGURES_AT_ONCE) {
                int count = Math.min(values.length - from, FIGURES_AT_ONCE);
                piece.asDoubleBuffer().put(values, from, count);
                sha.update(piece.array(), 0, Double.BYTES * count);
            }
        }
        return Digest.fromBytes(sha.digest());
    }

    public Digest toDigest() {
        return Digest.of(buffer, size);
    }

    private void reserve(int more) {
        if (size + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(size + more + 64, 2 * buffer.length));
        }
    }
}
