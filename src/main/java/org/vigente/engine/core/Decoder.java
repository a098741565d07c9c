package org.vigente.engine.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what an {@link Encoder} wrote. Damaged bytes end in an {@link IllegalArgumentException}. */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    /** Starts reading a value, which must have this form and format number. */
    public static Decoder of(byte[] bytes, String form, int format) {
        var in = new Decoder(bytes);
        String foundForm = in.text();
        int foundFormat = in.integer();
        if (!foundForm.equals(form) || foundFormat != format) {
            throw new IllegalArgumentException("Expected " + form + " in format " + format + ", but found " + foundForm
                    + " in format " + foundFormat + ". Was it written by a newer release?");
        }
        return in;
    }

    public long longInteger() {
        long raw = 0;
        for (int shift = 0; shift < Long.SIZE && buffer.hasRemaining(); shift += 7) {
            byte next = buffer.get();
            raw |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return (raw >>> 1) ^ -(raw & 1);
            }
        }
        throw damaged();
    }

    public int integer() {
        long value = longInteger();
        if (value != (int) value) {
            throw damaged();
        }
        return (int) value;
    }

    /** The number of items that follow, each of at least one byte. */
    public int count() {
        return count(1);
    }

    /** A number between two bounds, both included. */
    public long between(long least, long most) {
        long value = longInteger();
        if (value < least || value > most) {
            throw damaged();
        }
        return value;
    }

    /** The choice whose position is stored. */
    public <T> T oneOf(List<T> choices) {
        return choices.get((int) between(0, choices.size() - 1L));
    }

    /** Whether bytes are left, as when a later release has added to a form. */
    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    public boolean flag() {
        return integer() != 0;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public List<String> texts() {
        int count = count();
        List<String> texts = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            texts.add(text());
        }
        return List.copyOf(texts);
    }

    public byte[] bytes() {
        var bytes = new byte[count()];
        buffer.get(bytes);
        return bytes;
    }

    public double[] figures() {
        var figures = new double[count(Double.BYTES)];
        buffer.asDoubleBuffer().get(figures);
        buffer.position(buffer.position() + Double.BYTES * figures.length);
        return figures;
    }

    public Digest digest() {
        return Digest.fromBytes(bytes());
    }

    private int count(int bytesEach) {
        int count = integer();
        if (count < 0 || count > buffer.remaining() / bytesEach) {
            throw damaged();
        }
        return count;
    }

    private IllegalArgumentException damaged() {
        return new IllegalArgumentException("The stored bytes are damaged at position " + buffer.position());
    }
}
