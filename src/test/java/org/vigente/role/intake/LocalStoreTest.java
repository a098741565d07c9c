package org.vigente.role.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStoreTest {
    @Test
    void aStoreFromBeforeTheSealIsDeletedOnceAndTheProcessKeepsItsIdentity(@TempDir Path folder) throws IOException {
        Path task = Files.createDirectories(folder.resolve("vigente.intake/1_0/rocksdb"));
        Path identity = Files.createFile(folder.resolve("vigente.intake/kafka-streams-process-metadata"));
        var store = new LocalStore(folder);

        store.keepOnlyIfOf(seal("first"));
        assertThat(task.getParent()).doesNotExist();
        Files.createDirectories(task);
        store.keepOnlyIfOf(seal("first"));
        assertThat(task).exists();
        store.keepOnlyIfOf(seal("second"));

        assertThat(task).doesNotExist();
        assertThat(identity).exists();
    }

    private static StoreSeal seal(String generation) {
        return new StoreSeal(generation, 1, List.of(), Instant.EPOCH);
    }
}
