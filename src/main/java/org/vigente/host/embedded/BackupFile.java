package org.vigente.host.embedded;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** A backup is a zip file laid out as a data directory. Its last entry shows that it is whole. */
final class BackupFile {
    private static final String SEAL = "vigente-backup";
    private static final String FORMAT = "1";
    private static final int BUFFER_BYTES = 1 << 16;

    private BackupFile() {}

    /** Writes files under their names relative to a data directory. */
    static final class BackupWriter implements AutoCloseable {
        private final Path root;
        private final FileChannel target;
        private final ZipOutputStream zip;

        BackupWriter(Path root, Path file) throws IOException {
            this.root = root;
            target = FileChannel.open(file, StandardOpenOption.WRITE);
            zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(target), BUFFER_BYTES));
            zip.setLevel(Deflater.BEST_SPEED);
        }

        /** A file or a directory. What is missing, or is deleted meanwhile, is left out. */
        void addTree(Path path, Predicate<Path> wanted) throws IOException {
            try {
                if (Files.isDirectory(path)) {
                    zip.putNextEntry(new ZipEntry(nameOf(path) + "/"));
                    try (Stream<Path> entries = Files.list(path)) {
                        for (Path entry : entries.filter(wanted).sorted().toList()) {
                            addTree(entry, wanted);
                        }
                    }
                } else {
                    try (FileChannel file = FileChannel.open(path)) {
                        add(path, file, file.size());
                    }
                }
            } catch (NoSuchFileException expected) {
                // PostgreSQL's recovery makes up for a file that went while it was being copied.
            }
        }

        void add(Path path, FileChannel file, long length) throws IOException {
            zip.putNextEntry(new ZipEntry(nameOf(path)));
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
            for (long done = 0; done < length; done += buffer.position()) {
                buffer.clear().limit((int) Math.min(BUFFER_BYTES, length - done));
                if (file.read(buffer, done) < 0) {
                    return;
                }
                zip.write(buffer.array(), 0, buffer.position());
            }
        }

        void add(Path path, String content) throws IOException {
            zip.putNextEntry(new ZipEntry(nameOf(path)));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }

        /** Marks the backup as whole, and returns once it is on disk. */
        void seal() throws IOException {
            add(root.resolve(SEAL), FORMAT);
            zip.finish();
            zip.flush();
            target.force(true);
        }

        @Override
        public void close() throws IOException {
            zip.close();
        }

        private String nameOf(Path path) {
            return root.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
        }
    }

    /** Unpacks into an empty directory, owner-only, and checks each entry's checksum. */
    static void unpack(Path file, Path directory) throws IOException {
        try (var zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path target = directory.resolve(entry.getName()).normalize();
                if (!target.startsWith(directory)) {
                    throw damaged(file, Message.of("embedded.backup-outside"));
                }
                makeDirectories(entry.isDirectory() ? target : target.resolveSibling(""));
                if (!entry.isDirectory()) {
                    try (FileChannel out =
                            FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
                        zip.transferTo(Channels.newOutputStream(out));
                        out.force(false);
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(file, Message.of("embedded.backup-damaged"));
        }
        Path seal = directory.resolve(SEAL);
        if (!Files.exists(seal)) {
            throw damaged(file, Message.of("embedded.backup-unsealed"));
        }
        if (!Files.readString(seal).equals(FORMAT)) {
            throw damaged(file, Message.of("embedded.backup-newer"));
        }
        Files.delete(seal);
    }

    private static void makeDirectories(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            makeDirectories(path.resolveSibling(""));
            PrivateFiles.directory(path);
        }
    }

    private static BadInputException damaged(Path file, Message why) {
        return BadInputException.of("embedded.cannot-restore", file, why);
    }
}
