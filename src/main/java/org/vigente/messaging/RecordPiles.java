package org.vigente.messaging;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * Deals messages into piles on disk by their keys, so that a ledger of any length can be gone through record by record
 * with one pile in memory. A record's messages are in one pile, in the order in which they were added.
 */
public final class RecordPiles implements AutoCloseable {
    /** About how many messages make a pile. */
    public static final int PILE = 50_000;

    private static final int MOST_UNWRITTEN_BYTES = 8 << 20;

    private final Path folder;
    private final ByteArrayOutputStream[] unwritten;
    private final long[] sizes;
    private int unwrittenBytes;

    /** Takes a message, and the number with which it was added. */
    @FunctionalInterface
    public interface PileReader {
        void read(int tag, ByteBuffer key, byte[] value);
    }

    /** Works in a new folder under {@code parent}, which only this user can read. */
    public RecordPiles(Path parent, long expectedMessages) {
        try {
            folder = Files.createTempDirectory(parent, "vigente-piles");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sizes = new long[Math.toIntExact(expectedMessages / PILE + 1)];
        unwritten = new ByteArrayOutputStream[sizes.length];
        Arrays.setAll(unwritten, pile -> new ByteArrayOutputStream());
    }

    public int count() {
        return sizes.length;
    }

    public void add(int tag, byte[] key, byte[] value) {
        int pile = Math.floorMod(Arrays.hashCode(key), sizes.length);
        try (var out = new DataOutputStream(unwritten[pile])) {
            out.write(tag);
            out.writeInt(key.length);
            out.write(key);
            out.writeInt(value.length);
            out.write(value);
            sizes[pile]++;
            unwrittenBytes += out.size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (unwrittenBytes > MOST_UNWRITTEN_BYTES) {
            for (int each = 0; each < sizes.length; each++) {
                write(each);
            }
        }
    }

    public void read(int pile, PileReader reader) {
        write(pile);
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file(pile))))) {
            for (long left = sizes[pile]; left > 0; left--) {
                reader.read(in.read(), ByteBuffer.wrap(in.readNBytes(in.readInt())), in.readNBytes(in.readInt()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            for (int pile = 0; pile < sizes.length; pile++) {
                Files.deleteIfExists(file(pile));
            }
            Files.deleteIfExists(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(int pile) {
        try {
            Files.write(
                    file(pile), unwritten[pile].toByteArray(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        unwrittenBytes -= unwritten[pile].size();
        unwritten[pile] = new ByteArrayOutputStream();
    }

    private Path file(int pile) {
        return folder.resolve(Integer.toString(pile));
    }
}
