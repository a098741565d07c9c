package org.vigente.store.versions;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.store.database.Sql;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.studies.EditionRow;

/**
 * What the log says of a version. It holds no figure: digests stand for everything stored with the version.
 *
 * @param parent the number of the version before, or 0
 * @param parentEntry the leaf hash of that version's entry, or empty
 * @param editionRow covers the edition as stored, where {@code editionDigest} covers its meaning
 * @param imports covers the rows of the imports in the snapshot, with their files' names and digests
 * @param run covers the steps, and how long they took
 */
public record VersionEntry(
        String study,
        int number,
        int parent,
        String parentEntry,
        Instant created,
        int edition,
        String editionDigest,
        String snapshotDigest,
        String engineVersion,
        String resultDigest,
        List<Long> offsets,
        Digest warnings,
        Digest headline,
        Digest editionRow,
        Digest imports,
        Digest run) {
    public static final String KIND = "version";
    private static final String FORM = "vigente.version";
    private static final int FORMAT = 1;

    /** The entry that the version's rows call for, as they now stand. */
    public static VersionEntry of(VersionRow version) {
        int parent = version.parent == null ? 0 : version.parent;
        return new VersionEntry(
                version.study,
                version.number,
                parent,
                MerkleLog.find(KIND, version.study, parent)
                        .map(row -> row.leaf().hex())
                        .orElse(""),
                version.created,
                version.edition,
                version.editionDigest,
                version.snapshotDigest,
                version.engineVersion,
                version.resultDigest,
                Arrays.stream(version.offsets).boxed().toList(),
                digestOf(version.warnings),
                digestOf(version.headline),
                EditionRow.seal(version.study, version.edition),
                ImportRow.seal(ImportRow.numbered(version.imports)),
                runOf(version));
    }

    public static Digest digestOf(String stored) {
        return new Encoder().text(stored).toDigest();
    }

    public byte[] content() {
        Encoder out = Encoder.of(FORM, FORMAT).integer(parent).text(parentEntry).integer(Sql.micros(created));
        out.integer(edition).text(editionDigest).text(snapshotDigest);
        out.text(engineVersion).text(resultDigest).integer(offsets.size());
        offsets.forEach(out::integer);
        List.of(warnings, headline, editionRow, imports, run).forEach(out::digest);
        return out.toBytes();
    }

    public static VersionEntry of(LogEntry entry) {
        Decoder in = Decoder.of(entry.content(), FORM, FORMAT);
        return new VersionEntry(
                entry.study(),
                entry.number(),
                in.integer(),
                in.text(),
                Instant.EPOCH.plus(in.longInteger(), ChronoUnit.MICROS),
                in.integer(),
                in.text(),
                in.text(),
                in.text(),
                in.text(),
                offsets(in),
                in.digest(),
                in.digest(),
                in.digest(),
                in.digest(),
                in.digest());
    }

    private static List<Long> offsets(Decoder in) {
        List<Long> offsets = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            offsets.add(in.longInteger());
        }
        return List.copyOf(offsets);
    }

    private static Digest runOf(VersionRow version) {
        Encoder out = Encoder.of("vigente.run", 1);
        out.integer(version.steps).integer(version.stepsReused).integer(version.millis);
        out.integer(version.imports.length);
        Arrays.stream(version.imports).forEach(out::integer);
        for (Outcome.LineageStep step : version.loadSteps()) {
            out.text(step.name()).flag(step.reused());
        }
        return out.toDigest();
    }
}
