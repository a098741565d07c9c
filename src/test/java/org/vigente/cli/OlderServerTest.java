package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.formats.json.Json;
import org.vigente.host.embedded.ServerFile;
import org.vigente.testing.Run;
import org.vigente.testing.ServedStudy;

/** Today's commands against the recorded answers of a server of release 0.1.0, which lack every later field. */
class OlderServerTest {
    @TempDir
    Path folder;

    private HttpServer server;
    private JsonNode answers;
    private String study;
    private String births;

    @BeforeEach
    void replayTheAnswers() throws IOException {
        try (InputStream recorded = getClass().getResourceAsStream("/compatibility/server-1.answers.json")) {
            answers = Json.MAPPER.readTree(recorded);
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        new ServerFile(url, "token", "", "", ProcessHandle.current().pid()).write(folder);
        study = ServedStudy.writeSynthetic(folder, "yr", "0s").toString();
        births = folder.resolve("births.csv").toString();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void tablesAreReportedAsStoredOrSkippedWithNoWordOfAWithdrawal() {
        assertThat(run("study", "add", study, "--wait").ok())
                .contains("yb2.csv: stored", "yd.csv: skipped", "yr: version 2")
                .doesNotContain("would", "withdraw");
        assertThat(run("import", births, "--source", "yb").ok())
                .contains("It replaces 11930 births")
                .doesNotContain("withdraw");
    }

    @Test
    void aDryRunSaysWhatTheServerCannotTell() {
        Run table = run("import", births, "--source", "yb", "--dry-run");
        assertThat(table.ok()).contains("Totals by year", "Nothing was stored");
        assertThat(table.err()).contains("of an earlier release");
        Run whole = run("study", "add", study, "--dry-run");
        assertThat(whole.exit()).isEqualTo(1);
        assertThat(whole.err()).contains("of an earlier release");
    }

    @Test
    void whatItListsAndExplainsIsPrinted() {
        assertThat(run("diff", "yr", "1", "2").ok()).contains("Version 2 puts the population", "yb ");
        assertThat(run("status").ok()).contains("2021 to 2024", "current");
        assertThat(run("imports").ok()).contains("yb2.csv");
        assertThat(run("releases", "yr").ok()).contains("provisional");
    }

    private void answer(HttpExchange call) throws IOException {
        try (call) {
            call.getRequestBody().readAllBytes();
            boolean refused = call.getRequestURI().toString().contains("dry-run");
            JsonNode answer = answers.get(
                    refused
                            ? "refusal"
                            : call.getRequestMethod() + " "
                                    + call.getRequestURI().getPath());
            byte[] body = Json.MAPPER.writeValueAsBytes(answer);
            call.getResponseHeaders().set("Content-Type", refused ? "application/problem+json" : "application/json");
            call.sendResponseHeaders(refused ? 400 : answer == null ? 500 : 200, body.length);
            call.getResponseBody().write(body);
        }
    }

    private Run run(String... arguments) {
        return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--data", folder.toString()))
                .toArray(String[]::new));
    }
}
