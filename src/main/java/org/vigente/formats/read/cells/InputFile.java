package org.vigente.formats.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;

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
    private static final int MOST_NAMED = 20;

    /** The first bytes, one to a character, in which a format's signature can be sought. */
    public String start(int bytes) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
        }
    }

    /** The start of a text in any encoding, with its ASCII characters as they are, in which a header can be sought. */
    public String glimpse() throws IOException {
        return start(1 << 16)
                .replace("\0", "")
                .replaceFirst("^(\357\273\277|\377\376|\376\377)", "")
                .stripLeading();
    }

    /** The encoding that the user gave, or else the one that the bytes show. */
    public Charset charset() throws IOException {
        return encoding == null ? Encodings.detect(path, name) : encoding;
    }

    /** The text, with line feeds for line ends and no byte-order mark. */
    public Reader reader(Charset charset) throws IOException {
        return TextGrid.reader(path, charset);
    }

    /** The refusal of a file with several tables, of which none has been chosen. */
    public BadInputException holdsSeveral(Collection<String> tables) {
        List<String> some =
                tables.stream().limit(MOST_NAMED).map(CellText::clean).toList();
        return BadInputException.of("format.several-tables", name, some)
                .offering(some.stream()
                        .map(table -> Choice.of(Message.of("read.choice.sheet", table), "sheet", table))
                        .toList());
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
