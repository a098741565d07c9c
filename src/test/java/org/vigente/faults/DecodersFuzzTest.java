package org.vigente.faults;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Rejection;
import org.vigente.messaging.Topics;
import org.vigente.service.audit.Bundle;
import org.vigente.service.audit.BundleCheck;
import org.vigente.service.audit.DamagedBundleException;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.versions.VersionEntry;
import org.vigente.testing.Fuzz;

/** Stored bytes may be damaged, and a bundle comes from anyone. */
class DecodersFuzzTest {
    private static final LoadedStudy STUDY = Studies.read(Path.of("src/test/resources/compatibility/study/study.yaml"));
    private static final Period MARCH = Period.ofMonth(2020, 3);
    private static final Cell CELL =
            Cell.in(MARCH).region("Norte").sex(0).age(30, 1).build();
    private static final Block BLOCK =
            Block.of(MARCH, Map.of(CELL, 5L, Cell.in(MARCH).build(), 7L));

    private final Fuzz fuzz =
            Fuzz.ofBytes(IllegalArgumentException.class, BadInputException.class, DamagedBundleException.class);

    @Test
    void blocksAndSnapshots() throws IOException {
        fuzz.run(3000, List.of(BLOCK.encode()), bytes -> Block.decode(bytes).toMap());
        fuzz.run(
                3000,
                List.of(STUDY.snapshot().encode()),
                bytes -> Snapshot.decode(bytes, digest -> BLOCK).digest());
    }

    @Test
    void results() throws IOException {
        fuzz.run(3000, List.of(result()), bytes -> ResultBlock.decode(bytes).encode());
    }

    @Test
    void studies() throws IOException {
        fuzz.run(
                1500,
                List.of(STUDY.definition().encode()),
                bytes -> readAll(StudyDefinition.decode(bytes).root()));
    }

    @Test
    void aStudyNestedWithoutEndIsRefused() {
        Encoder nested = Encoder.of("vigente.study", 1).text("study.yaml");
        for (int depth = 0; depth < 100_000; depth++) {
            nested.integer(1).integer(2).integer(1);
        }
        assertThatIllegalArgumentException().isThrownBy(() -> StudyDefinition.decode(nested.toBytes()));
    }

    @Test
    void ledgerEntries() throws IOException {
        var at = new InputPosition(Topics.DEATHS, 1, 99, Instant.ofEpochMilli(1_700_000_000_000L));
        var count = new Fact.Count(CELL, 5);
        var span = new Fact.ReportedThrough(Kind.BIRTHS, LocalDate.EPOCH, LocalDate.of(2020, 1, 31));
        List<LedgerEntry> entries = List.of(
                new LedgerEntry(
                        "s",
                        Kind.DEATHS,
                        new byte[4],
                        LedgerEntry.Admission.SUPERSEDED,
                        count,
                        count,
                        1,
                        null,
                        at,
                        null,
                        null),
                new LedgerEntry(
                        "s",
                        null,
                        new byte[4],
                        LedgerEntry.Admission.COUNTED,
                        null,
                        span,
                        0,
                        null,
                        at,
                        RecordState.of(2, span),
                        LedgerEntry.Admission.REPEATED),
                LedgerEntry.rejected(
                        "s", null, Rejection.of("age", "invalid", Message.of("rejection.range", 0, 130)), at));
        fuzz.run(6000, entries.stream().map(LedgerEntry::toBytes).toList(), LedgerEntry::fromBytes);
    }

    @Test
    void bundles(@TempDir Path folder) throws IOException {
        Digest digest = BLOCK.digest();
        Encoder version = Encoder.of("vigente.version", 1).integer(0).text("").integer(1_700_000_000_000_000L);
        version.integer(1)
                .text("edition")
                .text("snapshot")
                .text("1")
                .text("result")
                .integer(1)
                .integer(9);
        version.digest(digest).digest(digest).digest(digest).digest(digest).digest(digest);
        var entry = new LogEntry(VersionEntry.KIND, "study", 1, version.toBytes());
        var key = new SigningKey("a key for tests alone");
        byte[] zipped = new Bundle(
                        key.verifier().toString(),
                        key.sign(2, digest).note(),
                        0,
                        List.of(digest),
                        entry.encode(),
                        "[]",
                        Instant.EPOCH,
                        new byte[3],
                        STUDY.snapshot().encode(),
                        List.of(BLOCK.encode()),
                        List.of(Digest.of(result())))
                .toBytes(digests -> List.of(result()));
        byte[] plain = new GZIPInputStream(new ByteArrayInputStream(zipped)).readAllBytes();
        fuzz.run(1500, List.of(zipped, plain, plain), bytes -> {
            Bundle read = Bundle.read(Files.write(folder.resolve("bundle"), bytes));
            VersionEntry.of(LogEntry.decode(read.entry()));
            VerifierKey.parse(read.key());
        });
        // Fewer, since each checks a signature.
        fuzz.run(
                200,
                List.of(plain),
                bytes -> BundleCheck.run(Bundle.read(Files.write(folder.resolve("bundle"), bytes)), key.verifier()));
    }

    private static byte[] result() {
        ResultTable table = ResultTable.values()[0];
        List<List<String>> labels =
                table.dimensions().stream().map(name -> List.of("1")).toList();
        return new ResultBlock(table, labels, new double[table.figures().size()][1]).encode();
    }

    private static void readAll(Setting setting) {
        if (setting instanceof Setting.Section section) {
            section.entries().values().forEach(DecodersFuzzTest::readAll);
        } else if (setting instanceof Setting.Items list) {
            list.items().forEach(DecodersFuzzTest::readAll);
        } else if (setting instanceof Setting.Table held) {
            DataTable table = held.table();
            for (int row = 0; row < table.size(); row++) {
                for (String column : table.columns()) {
                    table.text(row, column);
                }
            }
        }
    }
}
