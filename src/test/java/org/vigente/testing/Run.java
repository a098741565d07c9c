package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.vigente.cli.Vigente;

/** What a command printed and exited with. */
public record Run(int exit, String out, String err) {
    /** Runs it in this process, which saves starting a JVM. */
    public static synchronized Run of(String... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        try {
            int exit = Vigente.commandLine(arguments).execute(arguments);
            return new Run(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** Runs a process to its end, which must come in time. All that it printed is in {@link #out}. */
    public static Run of(ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("vigente-run", ".log");
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            boolean ended = process.waitFor(RunningServer.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            String printed = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            assertThat(ended).as("ended, after: %s", printed).isTrue();
            return new Run(process.exitValue(), printed, "");
        } finally {
            process.destroy();
            Files.delete(log);
        }
    }

    /** The standard output of a command that must have succeeded. */
    public String ok() {
        assertThat(exit).as("exit code, after: %s%s", out, err).isZero();
        return out;
    }

    public Csv table() {
        return Csv.parse(ok());
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(ok());
    }
}
