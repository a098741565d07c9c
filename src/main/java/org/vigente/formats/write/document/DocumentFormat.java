package org.vigente.formats.write.document;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.vigente.engine.core.BadInputException;

/** The files that a document can be. */
public enum DocumentFormat {
    DOCX("application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    HTML("text/html; charset=utf-8");

    private final String mediaType;

    DocumentFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static DocumentFormat of(String label) {
        return labelled(label).orElseThrow(() -> BadInputException.of("publish.unknown-format", label));
    }

    /** By the ending of the file that an option names. */
    public static DocumentFormat ofFile(String option, Path file) {
        String name = file.toString();
        return labelled(name.substring(name.lastIndexOf('.') + 1))
                .filter(format -> name.contains(".") && !Files.isDirectory(file))
                .orElseThrow(() -> BadInputException.of("publish.note-file", option, name));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    public byte[] print(Document document) {
        return this == DOCX ? WordDocument.of(document) : WebPage.of(document).getBytes(StandardCharsets.UTF_8);
    }

    private static Optional<DocumentFormat> labelled(String label) {
        return Arrays.stream(values())
                .filter(format -> format.label().equalsIgnoreCase(label))
                .findFirst();
    }
}
