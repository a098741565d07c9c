package org.vigente.formats.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;

/**
 * A file that a user names, with what the user has said about reading it.
 *
 * @param name what messages call it
 * @param sheets the sheets, or the files of an archive, that are wanted; all of them when empty
 */
public record InputFile(
        Path path,
        String name,
        @Nullable Charset encoding,
        @Nullable Character separator,
        List<String> sheets) {
    /** The first bytes, one to a character, in which a format's signature can be sought. */
    public String start(int bytes) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
        }
    }

    public static void require(Path file) {
        if (Files.isDirectory(file)) {
            throw BadInputException.of("format.folder", file.toString());
        }
        if (!Files.isRegularFile(file)) {
            throw BadInputException.of("format.no-file", file.toString());
        }
    }
}
