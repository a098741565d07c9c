package org.vigente.service.workers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.vigente.config.VigenteConfig;

/**
 * The disk under the api's own directory. With the embedded servers it holds the database and the broker's log too.
 *
 * @param low whether what is free is under a tenth of it, and under 20 GB
 */
public record DiskSpace(long freeBytes, long totalBytes, boolean low) {
    private static final long GIGABYTE = 1_000_000_000;

    static DiskSpace of(long free, long total) {
        return new DiskSpace(free, total, free < Math.min(total / 10, 20 * GIGABYTE));
    }

    /** Empty if there is no such directory, or the system does not say. */
    public static Optional<DiskSpace> of(VigenteConfig config) {
        return config.logDirectory()
                .map(Path::toAbsolutePath)
                .map(directory -> Files.exists(directory) ? directory : directory.getParent())
                .map(Path::toFile)
                .filter(directory -> directory.getTotalSpace() > 0)
                .map(directory -> of(directory.getUsableSpace(), directory.getTotalSpace()));
    }
}
