package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.testing.RunningServer;

/** Runs the commands of docs/tutorial.md, and looks for the lines that it says they print. */
class TutorialIT {
    /** What the reader does in a second terminal. */
    private static final String SERVE = """
            vigente serve --port 0 &
            server=$!
            trap 'kill $server; wait $server || true' EXIT
            until [ -f vigente-data/server.json ]; do kill -0 $server; sleep 0.2; done""";

    @Test
    void threeFilesBecomeAReleasedVersion(@TempDir Path home) throws Exception {
        String tutorial = Files.readString(Path.of("docs/tutorial.md"));
        List<String> commands = blocks(tutorial, "sh");
        assertThat(commands).contains("vigente serve");
        List<String> script = commands.stream()
                .map(block -> block.equals("vigente serve") ? SERVE : block)
                .toList();
        Path output = home.resolve("output.txt");
        ProcessBuilder shell = RunningServer.launcher(List.of())
                .command("bash", "-e", "-o", "pipefail", "-c", String.join("\n", script))
                .redirectOutput(output.toFile());
        shell.environment().put("HOME", home.toString());
        Process run = shell.start();
        try {
            assertThat(run.waitFor(2 * RunningServer.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(Files.readString(output))
                    .isTrue();
        } finally {
            run.descendants().forEach(ProcessHandle::destroy);
            run.destroy();
        }
        String printed = Files.readString(output);
        assertThat(run.exitValue()).as(printed).isZero();
        assertThat(printed)
                .containsSubsequence(
                        blocks(tutorial, "text").stream().flatMap(String::lines).toList());
        Path study = home.resolve("vigente-tutorial");
        assertThat(study.resolve("results/report.html")).isNotEmptyFile();
        assertThat(study.resolve("publication.xlsx")).binaryContent().startsWith('P', 'K');
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)\n```$")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
