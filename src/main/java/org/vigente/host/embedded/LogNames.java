package org.vigente.host.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Kafka names its files in the digits of the locale that wrote them, and finds only those of the locale in use. */
final class LogNames {
    private static final Pattern OTHER_DIGIT = Pattern.compile("[\\p{Nd}&&[^0-9]]");

    private LogNames() {}

    /** Renames the files of a stopped broker that were written under a locale such as Arabic or Persian. */
    static void toPlainDigits(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                Path plain = file.resolveSibling(OTHER_DIGIT
                        .matcher(String.valueOf(file.getFileName()))
                        .replaceAll(digit ->
                                Integer.toString(Character.digit(digit.group().codePointAt(0), 10))));
                if (!Files.exists(plain)) {
                    Files.move(file, plain);
                }
            }
        }
    }
}
