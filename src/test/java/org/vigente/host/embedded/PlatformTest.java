package org.vigente.host.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.XZInputStream;

/** The choice of PostgreSQL on each platform. Only the programs for the machine at hand can be run. */
class PlatformTest {
    /** A program's first bytes name its format, and an ELF file names its processor at byte 18. */
    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, 7f454c46, 3e",
        "Linux, aarch64, 7f454c46, b7",
        "Mac OS X, aarch64, cafebabe, ",
    })
    void eachPlatformGetsProgramsThatAreBuiltForIt(String system, String processor, String magic, String machine)
            throws IOException {
        String resource = new Platform(system, processor).postgresArchive().orElseThrow();
        try (var tar = new TarArchiveInputStream(
                new XZInputStream(new BufferedInputStream(getClass().getResourceAsStream(resource))))) {
            TarArchiveEntry entry;
            do {
                entry = tar.getNextEntry();
            } while (entry.getSize() == 0 || !entry.getName().matches("bin/.*|lib/.*\\.(so|dylib).*"));
            byte[] start = tar.readNBytes(20);

            assertThat(HexFormat.of().formatHex(start, 0, 4)).isEqualTo(magic);
            assertThat(machine == null ? null : HexFormat.of().formatHex(start, 18, 19))
                    .isEqualTo(machine);
        }
    }

    @Test
    void anIntelMacSharesTheUniversalProgramsAndOtherPlatformsHaveNone() {
        assertThat(new Platform("Mac OS X", "x86_64").postgresArchive())
                .isEqualTo(new Platform("Mac OS X", "aarch64").postgresArchive());
        assertThat(new Platform("Linux", "riscv64").postgresArchive()).isEmpty();
    }

    @Test
    void windowsIsToldWhereAServerCanRun() {
        assertThatThrownBy(new Platform("Windows 11", "amd64")::requireSafeForServers)
                .hasMessageContainingAll("WSL 2", "Compose");
        assertThatCode(new Platform("Mac OS X", "aarch64")::requireSafeForServers)
                .doesNotThrowAnyException();
    }

    @Test
    void debiansHomebrewsAndPostgresAppsFoldersAreSearchedNewestFirst(@TempDir Path root) throws IOException {
        List<String> expected = List.of(
                "usr/lib/postgresql/16/bin",
                "opt/homebrew/opt/postgresql@17/bin",
                "opt/homebrew/opt/postgresql@14/bin",
                "usr/local/opt/postgresql@15/bin",
                "Applications/Postgres.app/Contents/Versions/17/bin");
        for (String folder : expected) {
            Files.createDirectories(root.resolve(folder));
        }
        Files.createDirectories(root.resolve("opt/homebrew/opt/python@3/bin"));

        assertThat(PostgresBinaries.packagedUnder(root))
                .isEqualTo(expected.stream().map(root::resolve).toList());
    }
}
