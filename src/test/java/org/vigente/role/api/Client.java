package org.vigente.role.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import org.vigente.testing.RunningServer;

/** Calls a server with one token, or with none if it is empty. */
record Client(RunningServer server, String token) {
    static Client named(RunningServer server, String name, String roles) {
        return new Client(
                server, server.run("token", "add", name, "--role", roles).ok().strip());
    }

    HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(URI.create(server.address().url() + path))
                .timeout(RunningServer.PATIENCE);
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return server.send(request(path));
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(get(path).body());
    }

    int status(String method, String path) throws IOException, InterruptedException {
        return server.send(request(path).method(method, BodyPublishers.noBody()))
                .statusCode();
    }

    /** Posts a form, given each part's name and content in turn. */
    HttpResponse<String> upload(String path, String... parts) throws IOException, InterruptedException {
        var form = new StringBuilder();
        for (int i = 0; i < parts.length; i += 2) {
            form.append("--b\r\nContent-Disposition: form-data; name=\"%1$s\"; filename=\"%1$s\"\r\n\r\n%2$s\r\n"
                    .formatted(parts[i], parts[i + 1]));
        }
        return server.send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=b")
                .POST(BodyPublishers.ofString(form + "--b--\r\n")));
    }
}
