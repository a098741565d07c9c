package org.vigente.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The files that each release has left in the folder of compatibility fixtures. */
public final class RecordedFixtures {
    public static final Path FOLDER = Path.of("src/test/resources/compatibility");

    private RecordedFixtures() {}

    /** Those named by the pattern and 1, 2 and so on. The first is listed even if it is missing, so that its test fails. */
    public static List<Path> numbered(String pattern) {
        return IntStream.iterate(
                        1,
                        number -> number == 1 || Files.exists(FOLDER.resolve(pattern.formatted(number))),
                        number -> number + 1)
                .mapToObj(number -> FOLDER.resolve(pattern.formatted(number)))
                .toList();
    }
}
