package org.vigente.host.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;

class BackupFileTest {
    @TempDir
    Path folder;

    @Test
    void aBackupThatIsCutAlteredUnfinishedOrReachesOutsideRestoresNothing() throws IOException {
        byte[] whole = backup("secrets/token", true);
        byte[] altered = whole.clone();
        altered[50] ^= 1;
        Path target = folder.resolve("new");

        for (byte[] bad : new byte[][] {
            Arrays.copyOf(whole, 55), altered, backup("secrets/token", false), backup("../../out", true), {1, 2, 3}
        }) {
            Path file = Files.write(folder.resolve("bad.zip"), bad);
            assertThatThrownBy(() -> Restore.whole(file, target)).isInstanceOf(BadInputException.class);
            assertThat(target).isEmptyDirectory();
            assertThat(folder.resolve("out")).doesNotExist();
        }

        Path file = Files.write(folder.resolve("good.zip"), whole);
        Restore.whole(file, target);
        assertThat(target.resolve("secrets/token")).hasContent("a secret of some length");
        assertThatThrownBy(() -> Restore.whole(file, target)).hasMessageContaining("is not empty");
    }

    @Test
    void aDataDirectoryOfANewerReleaseIsRefused() throws IOException {
        Files.writeString(folder.resolve(Installation.FORMAT_FILE), "2\n");

        assertThatThrownBy(() -> Installation.open(folder)).hasMessageContaining("newer release");
    }

    @Test
    void aUsersOwnUploadsAreNotTakenForTheServers() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("uploads")).resolve("births.csv"), "year,births\n");
        Files.createDirectory(folder.resolve("secrets"));

        assertThatThrownBy(() -> Installation.open(folder)).hasMessageContaining("'uploads' that is not Vigente's");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("uploads", "secrets");
    }

    @Test
    @EnabledIfSystemProperty(named = "sun.jnu.encoding", matches = "UTF-8", disabledReason = "Needs a UTF-8 locale")
    void aLogWrittenInArabicDigitsIsBackedUpAndGetsPlainNames() throws IOException {
        Path partition = Files.createDirectories(folder.resolve("old/kafka/vigente.births-0"));
        Files.writeString(partition.resolve("٠٠٤٢.log"), "events");
        Path file = Files.createFile(folder.resolve("backup.zip"));
        try (var writer = new BackupFile.BackupWriter(folder.resolve("old"), file);
                LogCut cut = LogCut.of(folder.resolve("old/kafka"))) {
            cut.copyTo(writer);
            writer.seal();
        }

        Restore.whole(file, folder.resolve("new"));
        LogNames.toPlainDigits(folder.resolve("new/kafka"));

        assertThat(folder.resolve("new/kafka/vigente.births-0/0042.log")).hasContent("events");
    }

    private byte[] backup(String name, boolean sealed) throws IOException {
        Path file = Files.createTempFile(folder, "backup", "");
        try (var writer = new BackupFile.BackupWriter(folder, file)) {
            writer.add(folder.resolve(name), "a secret of some length");
            if (sealed) {
                writer.seal();
            }
        }
        return Files.readAllBytes(file);
    }
}
