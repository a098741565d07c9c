package org.vigente.audit;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.vigente.archive.EditionRow;
import org.vigente.archive.Log;
import org.vigente.archive.Results;
import org.vigente.archive.Snapshots;
import org.vigente.archive.VersionEntry;
import org.vigente.archive.VersionRow;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Block;
import org.vigente.observation.Decoder;
import org.vigente.observation.Digest;
import org.vigente.observation.Encoder;
import org.vigente.observation.Snapshot;
import org.vigente.revision.result.ResultBlock;

/**
 * A version with all that an outsider needs to verify it, each part in the form that its digest covers.
 *
 * @param inclusion the proof that the entry is at its position under the checkpoint
 * @param results the result's blocks in order, or none if they are no longer stored
 */
public record Bundle(
        String key,
        String checkpoint,
        long position,
        List<Digest> inclusion,
        byte[] entry,
        String warnings,
        Instant editionCreated,
        byte[] definition,
        byte[] snapshot,
        List<byte[]> counts,
        List<byte[]> results) {
    private static final String FORM = "vigente.bundle";
    private static final int FORMAT = 1;
    private static final int MOST_BYTES = 1 << 30;
    private static final int GZIP_MAGIC = 0x1f8b;

    /** Reads it in the current transaction. Throws an {@link IllegalStateException} if a part is missing or altered. */
    public static Bundle of(VersionRow version, Checkpoint checkpoint, VerifierKey key) {
        Log.Row row = Log.find(VersionEntry.KIND, version.study, version.number)
                .filter(found -> found.position() < checkpoint.size())
                .orElseThrow(() -> new IllegalStateException("No signed checkpoint covers it"));
        EditionRow edition = EditionRow.numbered(version.study, version.edition)
                .orElseThrow(() -> new IllegalStateException("Its edition is missing"));
        Snapshot snapshot = Snapshots.load(version.snapshotDigest);
        List<String> blocks = Results.blockDigests(version.resultDigest);
        return new Bundle(
                key.toString(),
                checkpoint.note(),
                row.position(),
                Log.tree().inclusion(row.position(), checkpoint.size()),
                row.entry(),
                version.warnings,
                edition.created,
                edition.definition,
                snapshot.encode(),
                snapshot.sources().stream()
                        .flatMap(source -> source.blocks().stream())
                        .distinct()
                        .map(Block::encode)
                        .toList(),
                Results.load(blocks).stream().map(ResultBlock::encode).toList());
    }

    /** Throws an {@link IllegalArgumentException} if the file is a bundle, but damaged. */
    public static Bundle read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no file " + file + ".");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(2);
            boolean zipped = (in.read() << 8 | in.read()) == GZIP_MAGIC;
            in.reset();
            InputStream content = new BufferedInputStream(zipped ? new GZIPInputStream(in) : in);
            byte[] name = new Encoder().text(FORM).toBytes();
            content.mark(name.length);
            if (!Arrays.equals(name, content.readNBytes(name.length))) {
                throw new BadInputException(file + " is not a bundle. 'vigente bundle' writes one.");
            }
            content.reset();
            byte[] bytes = content.readNBytes(MOST_BYTES);
            if (content.read() >= 0) {
                throw new BadInputException(file + " holds more than 1 GiB, the limit of a bundle.");
            }
            return decode(bytes);
        } catch (ZipException | EOFException damage) {
            throw new IllegalArgumentException(
                    damage instanceof EOFException ? "It ends too soon." : damage.getMessage(), damage);
        }
    }

    /** The file's bytes. */
    public byte[] toBytes() {
        Encoder out = Encoder.of(FORM, FORMAT).text(key).text(checkpoint).integer(position);
        write(inclusion.stream().map(Digest::bytes).toList(), out);
        out.bytes(entry).text(warnings).integer(VersionEntry.micros(editionCreated));
        out.bytes(definition).bytes(snapshot);
        write(counts, out);
        write(results, out);
        var file = new ByteArrayOutputStream();
        try (var zipped = new GZIPOutputStream(file)) {
            zipped.write(out.toBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static Bundle decode(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        return new Bundle(
                in.text(),
                in.text(),
                in.longInteger(),
                list(in).stream().map(Digest::fromBytes).toList(),
                in.bytes(),
                in.text(),
                Instant.EPOCH.plus(in.longInteger(), ChronoUnit.MICROS),
                in.bytes(),
                in.bytes(),
                list(in),
                list(in));
    }

    private static void write(List<byte[]> items, Encoder out) {
        out.integer(items.size());
        items.forEach(out::bytes);
    }

    private static List<byte[]> list(Decoder in) {
        List<byte[]> items = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            items.add(in.bytes());
        }
        return items;
    }
}
