package org.vigente.role.api.inputs;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.role.api.http.QueryValues;

/**
 * The files of a multipart request, by the names of their parts. They are temporary, and deleted when the request
 * ends. A name is only ever a key here, never a path.
 */
final class Uploads {
    private static final int LONGEST_FILE_NAME = 255;

    /** Parts with this name go by their files' names, for the clients that cannot choose the name of a part. */
    private static final String BY_FILE_NAME = "files";

    private final Map<String, FileUpload> parts = new HashMap<>();

    Uploads(@Nullable List<FileUpload> files) {
        for (FileUpload file : Objects.requireNonNullElse(files, List.<FileUpload>of())) {
            String name = file.name().equals(BY_FILE_NAME) ? file.fileName() : file.name();
            if (parts.put(percentDecoded(name), file) != null) {
                throw BadInputException.of("api.part-twice", name);
            }
        }
    }

    /** Text that has no valid escapes stays as it is. */
    static String percentDecoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }

    Optional<Path> find(String part) {
        return Optional.ofNullable(parts.get(part)).map(FileUpload::uploadedFile);
    }

    Path path(String part) {
        return required(part).uploadedFile();
    }

    /** The name that the sender's file had, without its folder. */
    String fileName(String part) {
        String name = percentDecoded(required(part).fileName()).replaceFirst("(?s).*[/\\\\]", "");
        return QueryValues.name(Message.of("api.file-name"), name.isBlank() ? part : name, LONGEST_FILE_NAME);
    }

    private FileUpload required(String part) {
        FileUpload file = parts.get(part);
        if (file == null) {
            throw BadInputException.of("api.part-missing", part);
        }
        return file;
    }
}
