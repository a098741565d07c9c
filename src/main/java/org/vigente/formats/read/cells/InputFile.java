package org.vigente.formats.read.cells;

import java.nio.file.Files;
import java.nio.file.Path;
import org.vigente.engine.core.BadInputException;

/** A file that a user names. */
public final class InputFile {
    private InputFile() {}

    public static void require(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name a file in it.");
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": there is no such file. Check its name and its folder.");
        }
    }
}
