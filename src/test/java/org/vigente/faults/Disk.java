package org.vigente.faults;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vigente.messaging.Futures;

/** A process's own file system in memory. Where mounting is not allowed it is a plain directory, never filled. */
final class Disk implements AutoCloseable {
    private static final long SIZE = 3L << 30;
    private static final long SLACK = 16L << 20;

    final Path root;
    final boolean mounted;

    Disk(Path root) throws IOException {
        this.root = Files.createDirectories(root);
        mounted = Child.succeeds(List.of("mount", "-t", "tmpfs", "-o", "mode=755,size=" + SIZE, "tmpfs", root + ""));
    }

    /** Shrinks it to little more than it holds, and takes the rest with a ballast. False if it did not get full. */
    boolean fill(long millis) {
        Path ballast = root.resolve("ballast");
        try {
            FileStore store = Files.getFileStore(root);
            if (!mounted || !resize(store.getTotalSpace() - store.getUnallocatedSpace() + SLACK)) {
                return false;
            }
            try (OutputStream out = Files.newOutputStream(ballast)) {
                boolean full = false;
                // Again and again, since the process frees space as it goes.
                for (long left = millis; left > 0; left -= 100) {
                    full |= writeUntilRefused(out);
                    Futures.pause(100);
                }
                return full;
            } finally {
                resize(SIZE);
                Files.deleteIfExists(ballast);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (mounted) {
            Child.succeeds(List.of("umount", "--lazy", root.toString()));
        }
    }

    private static boolean writeUntilRefused(OutputStream out) {
        var block = new byte[65_536];
        try {
            for (long written = 0; written < 4 * SLACK; written += block.length) {
                out.write(block);
            }
            return false;
        } catch (IOException full) {
            return true;
        }
    }

    private boolean resize(long bytes) {
        return Child.succeeds(List.of("mount", "-o", "remount,size=" + bytes, root.toString()));
    }
}
