package org.vigente.service.audit;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;

/** Reads a bundle's file as a stream. It comes from anyone, so nothing is held before it is known to fit. */
final class BundleReader {
    private static final int LIMIT_BYTES = 1 << 30;
    private static final int GZIP_MAGIC = 0x1f8b;
    private static final int LONGEST_NUMBER_BYTES = 10;

    /** About what an item of a list costs in memory, beyond its bytes. */
    private static final int ITEM_BYTES = 128;

    private final Path file;
    private final DataInputStream in;
    private final long mostHeld;
    private long held;

    private BundleReader(Path file, InputStream in, long mostHeld) {
        this.file = file;
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.mostHeld = Math.min(mostHeld, LIMIT_BYTES);
    }

    /** Shows each block of the result to {@code results}, and keeps only its digest. */
    static Bundle read(Path file, long mostHeld, Consumer<byte[]> results) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw BadInputException.of("bundle.no-file", file);
        }
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
            raw.mark(2);
            boolean zipped = (raw.read() << 8 | raw.read()) == GZIP_MAGIC;
            raw.reset();
            try (InputStream content = zipped ? new GZIPInputStream(raw, 1 << 16) : raw) {
                return new BundleReader(file, content, mostHeld).bundle(results);
            }
        } catch (ZipException | EOFException damage) {
            throw new DamagedBundleException(
                    damage instanceof EOFException
                            ? Message.of("bundle.ends-early")
                            : Message.verbatim(String.valueOf(damage.getMessage())),
                    damage);
        }
    }

    private Bundle bundle(Consumer<byte[]> results) throws IOException {
        byte[] name = new Encoder().text(Bundle.FORM).toBytes();
        if (!Arrays.equals(name, in.readNBytes(name.length))) {
            throw BadInputException.of("bundle.not-one", file);
        }
        long format = number();
        if (format != Bundle.FORMAT) {
            throw new DamagedBundleException(Message.of("bundle.other-format", format), null);
        }
        var bundle = new Bundle(
                text(),
                text(),
                number(),
                list(Digest::fromBytes),
                bytes(),
                text(),
                Instant.EPOCH.plus(number(), ChronoUnit.MICROS),
                bytes(),
                bytes(),
                list(block -> block),
                list(block -> {
                    results.accept(block);
                    held -= block.length;
                    return Digest.of(block);
                }));
        // Gzip compares its checksum only at the end.
        if (in.read() >= 0) {
            throw new DamagedBundleException(Message.of("bundle.goes-on"), null);
        }
        return bundle;
    }

    private <T> List<T> list(Function<byte[], T> keep) throws IOException {
        int count = reserve(ITEM_BYTES);
        List<T> items = new ArrayList<>();
        while (items.size() < count) {
            items.add(keep.apply(bytes()));
        }
        return items;
    }

    private String text() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    private byte[] bytes() throws IOException {
        int length = reserve(1);
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    /** Reads how many things follow, and makes sure of room for them. */
    private int reserve(int bytesEach) throws IOException {
        long count = number();
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw new DamagedBundleException(Message.of("bundle.bad-size", count), null);
        }
        held += count * bytesEach;
        if (held > mostHeld) {
            // A size that the file does not bear out is damage.
            in.skipNBytes(Math.min(count, mostHeld));
            throw BadInputException.of(held > LIMIT_BYTES ? "bundle.too-large" : "bundle.needs-memory", file);
        }
        return (int) count;
    }

    private long number() throws IOException {
        var bytes = new byte[LONGEST_NUMBER_BYTES];
        int length = 0;
        do {
            bytes[length] = in.readByte();
        } while (bytes[length++] < 0 && length < bytes.length);
        return new Decoder(bytes).longInteger();
    }
}
