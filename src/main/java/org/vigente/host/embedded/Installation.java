package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** A data directory that this process holds. The system drops the lock however the process ends. */
public final class Installation implements AutoCloseable {
    /** Holds the number of the directory's layout, which rises when an older release could no longer use it. */
    static final String FORMAT_FILE = "format";

    private static final String FORMAT = "1";
    private static final String LOCK_FILE = "server.lock";

    private final Path directory;
    private final FileChannel lock;

    private Installation(Path directory, FileChannel lock) {
        this.directory = directory;
        this.lock = lock;
    }

    /** Empty if another server holds the directory. */
    public static Optional<Installation> open(Path directory) throws IOException {
        requireOursOrFree(directory);
        FileChannel lock = FileChannel.open(
                PrivateFiles.directory(directory).resolve(LOCK_FILE),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            return Optional.empty();
        }
        Path format = directory.resolve(FORMAT_FILE);
        if (!Files.exists(format)) {
            PrivateFiles.write(format, FORMAT + "\n");
        } else if (!Files.readString(format).strip().equals(FORMAT)) {
            lock.close();
            throw new EmbeddedException(Message.of("embedded.newer-directory", directory));
        }
        var installation = new Installation(directory, lock);
        installation.withdraw();
        return Optional.of(installation);
    }

    /** Whether the server with this pid has ended. One in another container is out of sight, but holds the lock. */
    public static boolean isAbandoned(Path directory, long pid) {
        if (ProcessHandle.of(pid).isPresent()) {
            return false;
        }
        try (FileChannel lock = FileChannel.open(directory.resolve(LOCK_FILE))) {
            return lock.tryLock(0, Long.MAX_VALUE, true) != null;
        } catch (IOException unknown) {
            return false;
        }
    }

    /** A server empties uploads and gives postgres away, so neither may be a user's own folder. */
    private static void requireOursOrFree(Path directory) throws IOException {
        if (Stream.of(LOCK_FILE, "secrets/record-key", "secrets/postgres-password")
                .map(directory::resolve)
                .anyMatch(Files::exists)) {
            return;
        }
        for (String part : List.of("uploads", "postgres")) {
            if (Files.isDirectory(directory.resolve(part))) {
                try (Stream<Path> entries = Files.list(directory.resolve(part))) {
                    if (entries.anyMatch(entry -> !entry.endsWith("lost+found"))) {
                        throw BadInputException.of("embedded.foreign-folder", directory, part);
                    }
                }
            }
        }
    }

    /** A directory of its own for one part of the server, closed to other users even if the data directory is not. */
    public Path part(String name) throws IOException {
        return PrivateFiles.directory(directory.resolve(name));
    }

    /** A secret that is generated once and kept. */
    public synchronized String secret(String name) throws IOException {
        return PrivateFiles.secret(part("secrets").resolve(name));
    }

    public void announce(ServerFile address) throws IOException {
        address.write(directory);
    }

    /** Tells clients that no server is ready here. */
    public void withdraw() throws IOException {
        Files.deleteIfExists(directory.resolve(ServerFile.NAME));
        Files.deleteIfExists(directory.resolve(ServerFile.SIGN_IN));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
