package org.vigente.cli.client;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.host.CommandFailedException;
import org.vigente.host.embedded.ServerFile;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Limits;
import org.vigente.role.api.http.Problem;

/** Calls a server's HTTP interface. A refusal becomes the exception that gives the right message and exit code. */
public final class ServerClient {
    private static final int ATTEMPTS_WHEN_BUSY = 30;
    private static final ObjectReader JSON = withAbsentListsEmpty()
            .reader()
            .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String url;
    private final String token;

    private final Language language;

    public ServerClient(String url, String token) {
        this(url, token, Language.ENGLISH);
    }

    public ServerClient(String url, String token, Language language) {
        this.language = language;
        this.url = url.strip().replaceFirst("/+$", "");
        this.token = token.strip();
    }

    /** The server of {@code --data}; failing that of VIGENTE_URL; failing that of the default data directory. */
    public static ServerClient find(DataDirectory data) throws IOException {
        String url = System.getenv("VIGENTE_URL");
        if (!data.isGiven() && url != null && !url.isBlank()) {
            String token = System.getenv("VIGENTE_TOKEN");
            if (token == null || token.isBlank()) {
                throw BadInputException.of("cli.token-not-set");
            }
            return new ServerClient(url, token, data.language());
        }
        ServerFile server = data.server();
        return new ServerClient(server.url(), server.token(), data.language());
    }

    /** {@code path} starts at the server's root, as those from {@link Links} do. */
    public JsonNode get(String path) throws IOException {
        return json(open(path));
    }

    /** For a hint that a command can do without: a missing node if the token may not see it, or the call fails. */
    public JsonNode getIfAllowed(String path) throws IOException {
        try {
            return get(path);
        } catch (CommandFailedException | BadInputException refused) {
            return MissingNode.getInstance();
        }
    }

    public JsonNode post(String path) throws IOException {
        return json(send(request(path).POST(BodyPublishers.noBody())));
    }

    public JsonNode post(String path, String contentType, byte[] body) throws IOException {
        return json(send(request(path).header("Content-Type", contentType).POST(BodyPublishers.ofByteArray(body))));
    }

    public void delete(String path) throws IOException {
        send(request(path).DELETE()).close();
    }

    /** Streams files as the parts of a form, by the parts' names. */
    public JsonNode upload(String path, Map<String, Path> files) throws IOException {
        return json(uploadAndOpen(path, files));
    }

    /** The same, with the answer as it arrives. The caller closes it. */
    public InputStream uploadAndOpen(String path, Map<String, Path> files) throws IOException {
        String boundary = UUID.randomUUID().toString();
        List<HttpRequest.BodyPublisher> pieces = new ArrayList<>();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            pieces.add(BodyPublishers.ofString("--" + boundary + "\r\nContent-Disposition: form-data; name=\""
                    + Links.encode(file.getKey()) + "\"; filename=\""
                    + Links.encode(String.valueOf(file.getValue().getFileName()))
                    + "\"\r\nContent-Type: application/octet-stream\r\n\r\n"));
            pieces.add(BodyPublishers.ofFile(file.getValue()));
            pieces.add(BodyPublishers.ofString("\r\n"));
        }
        pieces.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
        HttpRequest.BodyPublisher form = BodyPublishers.concat(pieces.toArray(HttpRequest.BodyPublisher[]::new));
        if (form.contentLength() > Limits.MOST_UPLOAD_BYTES) {
            throw BadInputException.of("cli.upload-too-large");
        }
        return send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(form));
    }

    /** An answer that is text, and small. */
    public String text(String path) throws IOException {
        try (InputStream body = open(path)) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The body as it arrives. The caller closes it. */
    public InputStream open(String path) throws IOException {
        return send(request(path).GET());
    }

    /** An answer, or part of one, as the record that the api wrote. Fields that a newer server adds are left out. */
    public static <T> T as(JsonNode answer, Class<T> type) {
        try {
            return JSON.forType(type).readValue(answer);
        } catch (IOException e) {
            throw new CommandFailedException(Message.of("cli.answer-unreadable"), e);
        }
    }

    /** An older server's answers lack the lists that were added since. */
    private static ObjectMapper withAbsentListsEmpty() {
        ObjectMapper mapper = Json.MAPPER.copy();
        mapper.configOverride(List.class).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
        return mapper;
    }

    private HttpRequest.Builder request(String path) {
        try {
            return HttpRequest.newBuilder(URI.create(url + path))
                    .header("Authorization", "Bearer " + token)
                    .header("Accept-Language", language.tag());
        } catch (IllegalArgumentException e) {
            throw BadInputException.of("cli.bad-address", url);
        }
    }

    private InputStream send(HttpRequest.Builder request) throws IOException {
        HttpResponse<InputStream> response;
        try {
            response = http.send(request.build(), BodyHandlers.ofInputStream());
            for (int attempt = 1; response.statusCode() == 429 && attempt < ATTEMPTS_WHEN_BUSY; attempt++) {
                response.body().close();
                TimeUnit.SECONDS.sleep(1);
                response = http.send(request.build(), BodyHandlers.ofInputStream());
            }
        } catch (ConnectException | HttpTimeoutException e) {
            throw new CommandFailedException(Message.of("cli.no-server-at", url), e);
        } catch (IOException e) {
            throw new CommandFailedException(
                    Message.of("cli.server-broke-off", url, String.valueOf(e.getMessage())), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailedException(Message.of("cli.interrupted"), e);
        }
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        boolean isProblem =
                response.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json");
        Problem problem = isProblem ? as(json(response.body()), Problem.class) : null;
        if (status == 401) {
            Message refused = Message.of("cli.token-refused", url);
            throw new CommandFailedException(
                    problem != null && Problem.UNFIT_TOKEN.equals(problem.type())
                            ? Message.sentences(refused, problem.detail())
                            : refused);
        }
        // A proxy's problem may have no detail.
        Message detail =
                Optional.ofNullable(problem).map(Problem::detail).orElse(Message.of("cli.server-status", url, status));
        throw status == 400 || status == 404 || status == 413
                ? new BadInputException(detail)
                        .offering(Optional.ofNullable(problem)
                                .map(Problem::choices)
                                .orElse(List.of()))
                : new CommandFailedException(detail);
    }

    private static JsonNode json(InputStream body) throws IOException {
        try (body) {
            return JSON.readTree(body);
        }
    }
}
