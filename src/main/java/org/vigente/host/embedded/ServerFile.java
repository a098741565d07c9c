package org.vigente.host.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.vigente.formats.json.Json;

/**
 * How to reach the server of a data directory. It is written once the server is ready, and removed when it stops.
 *
 * @param kafka the bootstrap servers
 * @param jdbc a JDBC URL, with its credentials
 * @param pid the server's process
 */
public record ServerFile(String url, String token, String kafka, String jdbc, long pid) {
    public static final String NAME = "server.json";

    /** A page beside it, as private, that leads to the console and signs its reader in. */
    public static final String SIGN_IN = "console.html";

    private static final ObjectMapper JSON = Json.MAPPER;

    /** Empty when no server is ready there. A server that was killed leaves its file behind. */
    public static Optional<ServerFile> read(Path directory) throws IOException {
        JsonNode file;
        try {
            file = JSON.readTree(Files.readAllBytes(directory.resolve(NAME)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
        return Optional.of(new ServerFile(
                file.path("url").asText(),
                file.path("token").asText(),
                file.path("kafka").asText(),
                file.path("jdbc").asText(),
                file.path("pid").asLong()));
    }

    /** The console, with the token in the fragment, which a browser sends to no server or proxy. */
    public String signIn() {
        return url + "/console/#token=" + URLEncoder.encode(token, StandardCharsets.UTF_8);
    }

    public void write(Path directory) throws IOException {
        PrivateFiles.write(
                directory.resolve(SIGN_IN),
                "<!doctype html><title>Vigente</title><meta http-equiv=\"refresh\" content=\"0;url=" + signIn()
                        + "\">\n");
        PrivateFiles.write(
                directory.resolve(NAME), JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n");
    }

    @Override
    public String toString() {
        return url;
    }
}
