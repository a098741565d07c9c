package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;

/**
 * A running broker's files as they all stood at one instant, which is what a power cut would leave. Partitions copied
 * one after another would tear transactions. Segments only grow, so two passes that find the same lengths have found
 * such an instant; and an open file stays readable if the broker deletes it.
 */
final class LogCut implements AutoCloseable {
    /** Without the indexes and recovery points, a broker rebuilds all its state from the segments. */
    private static final Pattern KEPT = Pattern.compile(
            "\\d+\\.(log|snapshot)|[\\d-]+\\.checkpoint|bootstrap\\.checkpoint|meta\\.properties|partition\\.metadata"
                    + "|quorum-state|.*\\.swap",
            Pattern.UNICODE_CHARACTER_CLASS);

    private static final int ATTEMPTS = 200;
    private static final int PASSES = 1000;

    private final Map<Path, FileChannel> files = new TreeMap<>();
    private final Map<Path, Long> lengths = new HashMap<>();

    private LogCut() {}

    static LogCut of(Path directory) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            var cut = new LogCut();
            boolean taken = false;
            try {
                taken = cut.take(directory);
                if (taken) {
                    return cut;
                }
            } catch (NoSuchFileException expected) {
                // The broker has just deleted it. The next listing will not have it.
            } finally {
                if (!taken) {
                    cut.close();
                }
            }
        }
        throw new EmbeddedException(Message.of("embedded.never-still", directory));
    }

    void copyTo(BackupFile.BackupWriter backup) throws IOException {
        for (Map.Entry<Path, FileChannel> file : files.entrySet()) {
            backup.add(file.getKey(), file.getValue(), lengths.getOrDefault(file.getKey(), 0L));
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel file : files.values()) {
            file.close();
        }
    }

    private boolean take(Path directory) throws IOException {
        List<Path> listed = list(directory);
        Map<Path, Path> lastSegments = new HashMap<>();
        for (Path file : listed) {
            // The cleaner is half-way through replacing segments.
            if (file.toString().endsWith(".swap")) {
                return false;
            }
            FileChannel channel = FileChannel.open(file);
            files.put(file, channel);
            lengths.put(file, channel.size());
            if (file.toString().endsWith(".log")) {
                lastSegments.put(file.getParent(), file);
            }
        }
        List<Path> growing = List.copyOf(lastSegments.values());
        List<FileChannel> channels = growing.stream().map(files::get).toList();
        long[] before = sizes(channels);
        for (int pass = 0; pass < PASSES; pass++) {
            long[] after = sizes(channels);
            if (Arrays.equals(before, after)) {
                for (int i = 0; i < after.length; i++) {
                    lengths.put(growing.get(i), after[i]);
                }
                return list(directory).equals(listed);
            }
            before = after;
        }
        return false;
    }

    private static long[] sizes(List<FileChannel> channels) throws IOException {
        var sizes = new long[channels.size()];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = channels.get(i).size();
        }
        return sizes;
    }

    /** In order of name, which for segments is the order of their offsets. */
    private static List<Path> list(Path directory) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> entries = Files.list(directory)) {
            for (Path entry : entries.sorted().toList()) {
                if (Files.isDirectory(entry)) {
                    found.addAll(list(entry));
                } else if (KEPT.matcher(String.valueOf(entry.getFileName())).matches()) {
                    found.add(entry);
                }
            }
        }
        return found;
    }
}
