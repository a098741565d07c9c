package org.vigente.service.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vigente.engine.Engine;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Block;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.service.audit.log.SigningKey;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleTree;
import org.vigente.store.versions.VersionEntry;
import org.vigente.testing.RecordedFixtures;
import org.vigente.testing.Run;

/** A bundle holds every stored binary form, so one that any release wrote must open and verify for ever. */
@Tag("regression")
class CompatibilityTest {
    private static final Path FIXTURE = RecordedFixtures.FOLDER.resolve("format-1.bundle");

    @TempDir
    Path folder;

    static List<Path> recordedBundles() {
        return RecordedFixtures.numbered("format-%s.bundle");
    }

    @ParameterizedTest
    @MethodSource("recordedBundles")
    void everyRecordedFormatVerifies(Path file) {
        Run run = Run.of("verify", "--bundle", file.toString());
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("ok, recomputed");
    }

    @ParameterizedTest
    @MethodSource("recordedBundles")
    void eachFormIsReadAndWrittenAsItWas(Path file) throws IOException {
        Bundle bundle = Bundle.read(file);
        assertThat(entryOf(bundle).content())
                .isEqualTo(LogEntry.decode(bundle.entry()).content());
        assertThat(StudyDefinition.decode(bundle.definition()).encode()).isEqualTo(bundle.definition());
        assertThat(BundleCheck.snapshot(bundle).encode()).isEqualTo(bundle.snapshot());
        assertThat(bundle.counts().stream()
                        .map(Block::decode)
                        .map(block -> Block.of(block.period(), block.toMap())
                                .withDayTotals(block.dayTotals())
                                .encode()))
                .isNotEmpty()
                .containsExactlyElementsOf(bundle.counts());
        assertThat(results(file).values())
                .isNotEmpty()
                .allSatisfy(
                        block -> assertThat(ResultBlock.decode(block).encode()).isEqualTo(block));
    }

    @Test
    void aChangeToAnyPartFails() throws IOException {
        Bundle bundle = Bundle.read(FIXTURE);
        Map<Digest, byte[]> results = results(FIXTURE);
        Function<List<Digest>, List<byte[]>> blocks =
                some -> some.stream().map(results::get).toList();
        assertThat(unzipped(bundle.toBytes(blocks))).isEqualTo(unzipped(Files.readAllBytes(FIXTURE)));
        for (byte[] part : List.of(
                bundle.entry(),
                bundle.definition(),
                bundle.snapshot(),
                bundle.counts().get(0),
                results.get(bundle.results().get(0)))) {
            part[part.length - 1] ^= 1;
            assertThat(verify(bundle.toBytes(blocks)).out()).contains("compatibility version 2: FAILED");
            part[part.length - 1] ^= 1;
        }
        byte[] file = bundle.toBytes(blocks);
        assertThat(verify(Arrays.copyOf(file, file.length / 2)).exit()).isEqualTo(1);
        byte[] plain = unzipped(file);
        assertThat(verify(plain).exit()).isZero();
        assertThat(verify(Arrays.copyOf(plain, plain.length + 1)).exit()).isEqualTo(1);
        file[file.length / 2] ^= 1;
        assertThat(verify(file).exit()).isEqualTo(1);
        assertThat(verify(new byte[] {'a', ',', 'b'}).exit()).isEqualTo(2);
        String stranger =
                new SigningKey("the secret of someone else").verifier().toString();
        assertThat(Run.of("verify", "--bundle", FIXTURE.toString(), "--key", stranger)
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void theResultIsNotHeldInMemory() throws IOException {
        int blocks = 1000;
        Path file = withParts(List.of(), Collections.nCopies(blocks, new byte[10_000]));
        assertThat(BundleReader.read(file, 1_000_000, block -> {}).results()).hasSize(blocks);
    }

    @Test
    void aSmallFileThatWouldFillTheMemoryIsRefused() throws IOException {
        for (List<byte[]> counts : List.of(
                List.of(new byte[2_000_000]),
                Collections.nCopies(200, new byte[10_000]),
                Collections.nCopies(100_000, new byte[0]))) {
            Path file = withParts(counts, List.of());
            assertThatExceptionOfType(BadInputException.class)
                    .isThrownBy(() -> BundleReader.read(file, 1_000_000, block -> {}))
                    .withMessageContaining("-Xmx");
        }
    }

    @Test
    void aVersionThatCannotBeRecomputedFailsAndNamesItsEngine() throws IOException {
        Run run = verify(signedAgain("0", "0".repeat(64)));
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("Not recomputed", "with engine 0", "holds no tables");
    }

    @Test
    void aSignedResultThatItsInputsDoNotGiveFails() throws IOException {
        Run run = verify(signedAgain(Engine.VERSION, "0".repeat(64)));
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("give another result");
    }

    /** The fixture as a publisher would sign it who claimed this engine and result. */
    private static byte[] signedAgain(String engine, String result) throws IOException {
        Bundle was = Bundle.read(FIXTURE);
        VersionEntry old = entryOf(was);
        var claim = new VersionEntry(
                old.study(),
                old.number(),
                old.parent(),
                old.parentEntry(),
                old.created(),
                old.edition(),
                old.editionDigest(),
                old.snapshotDigest(),
                engine,
                result,
                old.offsets(),
                old.warnings(),
                old.headline(),
                old.editionRow(),
                old.imports(),
                old.run());
        byte[] entry = new LogEntry(VersionEntry.KIND, old.study(), old.number(), claim.content()).encode();
        var key = new SigningKey("a secret for this test alone");
        return new Bundle(
                        key.verifier().toString(),
                        key.sign(1, MerkleTree.leaf(entry)).note(),
                        0,
                        List.of(),
                        entry,
                        was.warnings(),
                        was.editionCreated(),
                        was.definition(),
                        was.snapshot(),
                        was.counts(),
                        List.of())
                .toBytes();
    }

    /** A file with these counts, and as many blocks of a result, all alike. */
    private Path withParts(List<byte[]> counts, List<byte[]> results) throws IOException {
        var none = new byte[0];
        var bundle = new Bundle(
                "",
                "",
                0,
                List.of(),
                none,
                "",
                Instant.EPOCH,
                none,
                none,
                counts,
                results.stream().map(Digest::of).toList());
        return Files.write(folder.resolve("large.bundle"), bundle.toBytes(some -> results.subList(0, some.size())));
    }

    private static Map<Digest, byte[]> results(Path file) throws IOException {
        Map<Digest, byte[]> blocks = new HashMap<>();
        BundleReader.read(file, Long.MAX_VALUE, block -> blocks.put(Digest.of(block), block));
        return blocks;
    }

    private static byte[] unzipped(byte[] file) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(file)).readAllBytes();
    }

    private static VersionEntry entryOf(Bundle bundle) {
        return VersionEntry.of(LogEntry.decode(bundle.entry()));
    }

    private Run verify(byte[] bundle) throws IOException {
        return Run.of(
                "verify",
                "--bundle",
                Files.write(folder.resolve("tried.bundle"), bundle).toString());
    }
}
