package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;

/** Unpacks a backup. It deletes and overwrites nothing. */
public final class Restore {
    private static final String DATABASE = "postgres";

    private Restore() {}

    /** Makes a whole installation in a directory that is new or empty. */
    public static void whole(Path file, Path directory) throws IOException {
        requireFile(file);
        if (Files.exists(directory)
                && !(Files.isDirectory(directory) && entries(directory).isEmpty())) {
            throw BadInputException.of("embedded.not-empty", directory);
        }
        Path draft = Files.createTempDirectory(PrivateFiles.directory(directory), ".restoring");
        try {
            BackupFile.unpack(file, draft);
            for (Path part : entries(draft)) {
                Files.move(part, directory.resolve(draft.relativize(part)));
            }
        } finally {
            PrivateFiles.deleteTree(draft);
        }
    }

    /** Puts the backup's database beside a stopped installation's own Kafka log. Returns where the old one now is. */
    public static Path databaseOnly(Path file, Path directory) throws IOException {
        requireFile(file);
        if (!Files.exists(directory.resolve("kafka/meta.properties"))) {
            throw BadInputException.of("embedded.no-log", directory);
        }
        try (Installation installation =
                Installation.open(directory).orElseThrow(() -> BadInputException.of("embedded.running", directory))) {
            Path draft = Files.createTempDirectory(directory, ".restoring");
            try {
                BackupFile.unpack(file, draft);
                if (!cluster(draft).equals(cluster(directory))) {
                    throw BadInputException.of("embedded.other-installation", file, directory);
                }
                EmbeddedPostgres.stopLeftOver(installation);
                Path replaced =
                        Files.createTempDirectory(directory, "replaced-").resolve(DATABASE);
                Files.move(installation.part(DATABASE), replaced);
                Files.move(draft.resolve(DATABASE), directory.resolve(DATABASE));
                return replaced;
            } finally {
                PrivateFiles.deleteTree(draft);
            }
        }
    }

    private static List<String> cluster(Path directory) throws IOException {
        return Files.readAllLines(directory.resolve("kafka/meta.properties")).stream()
                .filter(line -> line.startsWith("cluster.id="))
                .toList();
    }

    private static List<Path> entries(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }

    private static void requireFile(Path file) {
        if (!Files.isRegularFile(file)) {
            throw BadInputException.of("embedded.no-backup", file);
        }
    }
}
