package org.vigente.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data beside the checkout. Tests that use it are tagged {@code reference}. */
public final class Shared {
    private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

    private Shared() {}

    /** A file of the reference data. Where the data are absent the test is skipped, or fails in CI. */
    public static Path path(String relative) {
        boolean present = Files.isDirectory(ROOT);
        if (!present && Boolean.parseBoolean(System.getenv("VIGENTE_REQUIRE_REFERENCE"))) {
            throw new AssertionError("The reference data are required, but " + ROOT + " is absent");
        }
        assumeTrue(present, "Skipped: the reference data are not at " + ROOT);
        return ROOT.resolve(relative);
    }
}
