package org.vigente.service.audit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.ResultBlock;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Sql;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.DroppedResults;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/**
 * A version with all that an outsider needs to verify it, each part in the form that its digest covers.
 *
 * @param inclusion the proof that the entry is at its position under the checkpoint
 * @param results the digests of the result's blocks, which the file holds in full; none if they were dropped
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
        List<Digest> results) {
    static final String FORM = "vigente.bundle";
    static final int FORMAT = 1;
    private static final int BLOCKS_AT_ONCE = 16;

    /** Reads it in the current transaction. Throws an {@link IllegalStateException} if a part is missing or altered. */
    public static Bundle of(VersionRow version, Checkpoint checkpoint, VerifierKey key) {
        MerkleLog.LogRow row = MerkleLog.find(VersionEntry.KIND, version.study, version.number)
                .filter(found -> found.position() < checkpoint.size())
                .orElseThrow(() -> DamageException.of("damage.not-covered"));
        EditionRow edition = EditionRow.numbered(version.study, version.edition)
                .orElseThrow(() -> DamageException.of("damage.edition"));
        Snapshot snapshot = Snapshots.load(version.snapshotDigest);
        List<String> blocks =
                DroppedResults.has(version.resultDigest) ? List.of() : Results.blockDigests(version.resultDigest);
        return new Bundle(
                key.toString(),
                checkpoint.note(),
                row.position(),
                MerkleLog.tree().inclusion(row.position(), checkpoint.size()),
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
                blocks.stream().map(Digest::new).toList());
    }

    /** Throws an {@link IllegalArgumentException} if the file is a bundle, but damaged. */
    public static Bundle read(Path file) throws IOException {
        // Checking takes a second copy of the counts, and recomputing takes room of its own.
        return BundleReader.read(file, Runtime.getRuntime().maxMemory() / 4, block -> {});
    }

    /** The file's bytes. It reads the result's blocks a few at a time, in the transaction that read the rest. */
    public byte[] toBytes() {
        return toBytes(some -> Results.load(some.stream().map(Digest::hex).toList()).stream()
                .map(ResultBlock::encode)
                .toList());
    }

    /** The same, with the blocks that a function gives for their digests. */
    public byte[] toBytes(Function<List<Digest>, List<byte[]>> resultBlocks) {
        Encoder head = Encoder.of(FORM, FORMAT)
                .text(key)
                .text(checkpoint)
                .integer(position)
                .integer(inclusion.size());
        inclusion.forEach(head::digest);
        head.bytes(entry).text(warnings).integer(Sql.micros(editionCreated));
        head.bytes(definition).bytes(snapshot).integer(counts.size());
        var file = new ByteArrayOutputStream();
        try (var zipped = new GZIPOutputStream(file)) {
            zipped.write(head.toBytes());
            write(counts, zipped);
            zipped.write(new Encoder().integer(results.size()).toBytes());
            for (int from = 0; from < results.size(); from += BLOCKS_AT_ONCE) {
                write(
                        resultBlocks.apply(results.subList(from, Math.min(results.size(), from + BLOCKS_AT_ONCE))),
                        zipped);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static void write(List<byte[]> items, OutputStream out) throws IOException {
        for (byte[] item : items) {
            out.write(new Encoder().integer(item.length).toBytes());
            out.write(item);
        }
    }
}
