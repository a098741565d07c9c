package org.vigente.role.intake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.vigente.messaging.Topics;

/** This process's copy of the store, in Streams' state directory. */
record LocalStore(Path directory) {
    /**
     * Deletes a copy from before the last rebuild, and Streams restores it from the changelog. That includes any that
     * release 0.1.0 left, which after a crash may hold writes of an aborted transaction (KAFKA-20685).
     */
    void keepOnlyIfOf(StoreSeal seal) {
        Path generation = directory.resolve("generation");
        Path tasks = directory.resolve(Topics.INTAKE_GROUP);
        try {
            if (Files.exists(generation) && Arrays.equals(Files.readAllBytes(generation), seal.mark())) {
                return;
            }
            try (Stream<Path> parts = Files.list(Files.createDirectories(tasks))) {
                // The one plain file is the process's identity, with which it ends its own open transaction.
                for (Path task : parts.filter(Files::isDirectory).toList()) {
                    Utils.delete(task.toFile());
                }
            }
            Files.write(generation, seal.mark());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An empty folder for a rebuild to work in. */
    Path scratch() {
        Path scratch = directory.resolve("rebuild");
        try {
            Utils.delete(scratch.toFile());
            return Files.createDirectories(scratch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
